using Workbench.Toolkit;

namespace Workbench.Tests.Solvers;

public class OracleTests
{
    [Fact]
    public void With_slack_limits_the_oracle_gives_the_minimum_spanning_tree()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var drawn = AwkwardInstances.Draw(seed, 1, 8);
            var instance = drawn.WithLimits([.. Enumerable.Repeat(8, drawn.VertexCount)]);
            var tree = SpanningTree.Minimum(instance);
            Assert.Equal(tree is null ? null : Oracle.CostOfLegalTree(instance, tree), Oracle.Optimum(instance));
        }
    }

    [Theory]
    [InlineData(3, 3L)]
    [InlineData(2, 12L)]
    [InlineData(1, 21L)]
    [InlineData(0, null)]
    public void Each_port_that_the_hub_loses_costs_a_dear_edge(int hubPorts, long? optimum)
    {
        var instance = Instance.FromMatrix([0, 1, 1, 1, 1, 0, 10, 10, 1, 10, 0, 10, 1, 10, 10, 0], [hubPorts, 2, 2, 2], 0);
        Assert.Equal(optimum, Oracle.Optimum(instance));
    }
}
