using Workbench.Solvers.Greedy;

namespace Workbench.Tests.Solvers;

public class GreedyTests
{
    [Fact]
    public void On_a_complete_graph_it_finds_a_tree_exactly_when_the_ports_suffice()
    {
        for (var seed = 0; seed < 1500; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, seed % 10 == 0 ? 200 : 20);
            var (n, limits) = (instance.VertexCount, instance.Limits.ToArray());
            var found = Trial.Run(new GreedySolver(), instance).Tree is not null;
            Assert.True(!instance.IsComplete || found == (n == 1 || (limits.Min() > 0 && limits.Sum() >= 2 * (n - 1))), $"seed {seed}");
        }
    }
}
