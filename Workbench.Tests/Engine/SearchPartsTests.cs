using Workbench.Engine;
using Workbench.Engine.Local;
using Workbench.Tests.Solvers;
using Workbench.Toolkit;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Tests.Engine;

public class SearchPartsTests
{
    [Fact]
    public void Any_prices_give_a_bound_at_or_below_the_optimum()
    {
        foreach (var (seed, instance) in Feasible(400, 2, 8).Index())
        {
            var (random, optimum) = (new Random(seed), Oracle.Optimum(instance));
            foreach (var scale in (double[])[0.7, 30, 1e12, 1e20])
            {
                var prices = LagrangianBound.InTicks(Prices(instance, random, scale));
                var tree = SpanningTree.Minimum(Proximity.For(instance), prices, CancellationToken.None);
                Assert.False(LagrangianBound.Of(instance, prices, tree) > optimum);
            }
        }
    }

    [Fact]
    public void The_core_tree_of_all_edges_is_the_minimum_spanning_tree()
    {
        foreach (var instance in Feasible(200, 2, 30))
        {
            var core = new CoreTree(instance, [.. instance.Edges().Select(edge => new Edge(edge.U, edge.V))]);
            var exact = instance.TotalCost(SpanningTree.Minimum(instance));
            Assert.InRange(core.Solve(new double[instance.VertexCount]), exact, exact * (1 + 1e-7));
            Assert.Equal(2 * (instance.VertexCount - 1), core.Degrees.Sum());
        }
    }

    [Fact]
    public void The_instant_tree_is_legal()
    {
        foreach (var instance in Feasible(1000, 1, 15).Where(instance => instance.IsComplete))
        {
            Oracle.CostOfLegalTree(instance, InstantTree.Build(instance.Limits));
        }
    }

    [Fact]
    public void Under_any_prices_guided_search_gives_a_legal_tree_that_is_no_dearer()
    {
        var (tried, improved) = (0, 0);
        foreach (var (seed, instance) in Feasible(300, 1, 40).Index())
        {
            var (search, prices) = (new GuidedSearch(instance, (ulong)seed), Prices(instance, new Random(seed), 5));
            if (GreedyTree.Build(instance, CancellationToken.None) is { } first)
            {
                var second = search.Improve(first, prices, work: 2000, enough: 0, CancellationToken.None);
                var cost = Oracle.CostOfLegalTree(instance, second);
                Assert.InRange(cost, 0, instance.TotalCost(first));
                Assert.Equal(first, search.Improve(first, prices, long.MaxValue, enough: 0, new CancellationToken(canceled: true)));
                (tried, improved) = (tried + 1, improved + (cost < instance.TotalCost(first) ? 1 : 0));
            }
        }

        Assert.InRange(improved, tried / 3, tried);
    }

    private static IEnumerable<Instance> Feasible(int draws, int leastVertices, int mostVertices) => Enumerable.Range(0, draws)
        .Select(seed => AwkwardInstances.Draw(seed, leastVertices, mostVertices))
        .Where(instance => Feasibility.FindObstacle(instance) is null);

    private static double[] Prices(Instance instance, Random random, double scale) =>
        [.. Enumerable.Range(0, instance.VertexCount).Select(_ => (random.NextDouble() - 0.2) * scale)];
}
