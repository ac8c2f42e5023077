using Workbench.Solvers.LocalSearch;

namespace Workbench.Tests.Solvers;

public class LocalSearchTests
{
    [Fact]
    public void Its_trees_and_bounds_enclose_the_optimum_of_awkward_instances()
    {
        var (feasible, solved) = (0, 0);
        for (var seed = 0; seed < 1500; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 9);
            var (optimum, trial) = (Oracle.Optimum(instance), Trial.Run(new LocalSearchSolver(), instance, "patience=10", seed));
            Assert.True(optimum is null == trial.Cost is null, $"Seed {seed}: a tree exists, and it found none.");
            Assert.False(trial.Bound > optimum, $"Seed {seed}: the bound {trial.Bound} exceeds the optimum {optimum}.");
            feasible += optimum is null ? 0 : 1;
            solved += optimum is not null && trial.Cost == optimum ? 1 : 0;
        }

        Assert.InRange(solved, feasible * 0.99, feasible);
    }
}
