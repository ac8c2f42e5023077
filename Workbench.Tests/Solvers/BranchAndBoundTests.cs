using Workbench.Solvers.BranchAndBound;

namespace Workbench.Tests.Solvers;

public class BranchAndBoundTests
{
    [Fact]
    public void It_proves_what_the_oracle_finds()
    {
        for (var seed = 0; seed < 4000; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 9);
            var (trial, optimum) = (Trial.Run(new BranchAndBoundSolver(), instance), Oracle.Optimum(instance));
            Assert.True(optimum is null ? trial.InfeasibleReason is not null : trial.ProvedOptimal && trial.Cost == optimum, $"Seed {seed}");
        }
    }
}
