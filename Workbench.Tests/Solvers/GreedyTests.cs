using Workbench.Host.Instances.Generating;
using Workbench.Solvers.Greedy;
using Workbench.Tests.Toolkit;
using Workbench.Toolkit;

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
            var suffice = n == 1 || (limits.Min() > 0 && limits.Sum() >= 2 * (n - 1));
            Assert.True(!instance.IsComplete || found == suffice, $"Seed {seed}.");
        }
    }

    [Fact]
    public void Where_no_limit_binds_and_it_sees_every_edge_it_gives_the_minimum_spanning_tree()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var drawn = AwkwardInstances.Draw(seed, 1, 7);
            var instance = drawn.WithLimits([.. Enumerable.Repeat(7, drawn.VertexCount)]);
            Assert.Equal(Oracle.Optimum(instance), Trial.Run(new GreedySolver(), instance).Cost);
        }
    }

    [Fact]
    public void It_finds_a_tree_with_no_port_to_spare_in_every_metric_and_shape()
    {
        const int N = 600;
        foreach (var points in PointClouds.All(seed: 1, N))
        {
            // The leaves are all the points on one side, so they compete for the same few neighbours.
            var limits = new int[N];
            foreach (var (rank, v) in Enumerable.Range(0, N).OrderBy(v => points.X[v]).Index())
            {
                limits[v] = rank <= N / 2 ? 1 : 3;
            }

            Assert.NotNull(Trial.Run(new GreedySolver(), Instance.FromPoints(points, limits)).Tree);
        }
    }

    [Theory]
    [InlineData(2, 2, 4)]
    [InlineData(1, 3, 4)]
    [InlineData(1, 4, 3)]
    public void It_finds_a_tree_in_sparse_graphs_that_hide_one(int leastLimit, int mostLimit, int neighbours)
    {
        var recipe = new Recipe(Family.Sparse, 300, leastLimit, mostLimit) { Neighbours = neighbours };
        for (var seed = 0UL; seed < 10; seed++)
        {
            var instance = InstanceGenerator.Generate(recipe, seed);
            Assert.True(Trial.Run(new GreedySolver(), instance).Cost >= instance.TotalCost(SpanningTree.Minimum(instance)));
        }
    }
}
