using Workbench.Tests.Solvers;
using Workbench.Toolkit;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Tests.Toolkit;

public class SpanningTreeTests
{
    [Fact]
    public void It_matches_Kruskal_on_points_in_every_metric_and_shape()
    {
        foreach (var points in Enumerable.Range(0, 4).SelectMany(round => PointClouds.All(100 * round, 9 + (50 * round))))
        {
            AssertMinimal(Instance.FromPoints(points, new int[points.Count]), points.Count);
        }
    }

    [Fact]
    public void It_matches_Kruskal_on_matrices_and_sparse_graphs()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            AssertMinimal(AwkwardInstances.Draw(seed, 1, 40), seed);
        }
    }

    private static void AssertMinimal(Instance drawn, int seed)
    {
        var (n, random) = (drawn.VertexCount, new Random(seed));
        var instance = drawn.WithLimits([.. Enumerable.Repeat(n, n)]);
        var plain = SpanningTree.Minimum(instance);
        Assert.Equal(Kruskal(instance, instance.Cost), plain is null ? null : Oracle.CostOfLegalTree(instance, plain));

        var dearest = plain?.Select(edge => instance.Cost(edge.U, edge.V)).DefaultIfEmpty().Max() ?? 0;
        long[] prices = [.. Enumerable.Range(0, n).Select(_ => random.NextInt64((dearest + 1) << Proximity.TickBits))];
        long Weight(int u, int v) => (instance.Cost(u, v) << Proximity.TickBits) + prices[u] + prices[v];
        var priced = SpanningTree.Minimum(Proximity.For(instance), prices, CancellationToken.None);
        Assert.Equal(Kruskal(instance, Weight), priced?.Sum(edge => Weight(edge.U, edge.V)));
    }

    private static long? Kruskal(Instance instance, Func<int, int, long> weight)
    {
        var sets = new DisjointSets(instance.VertexCount);
        var tree = instance.Edges().OrderBy(edge => weight(edge.U, edge.V)).Where(edge => sets.Join(edge.U, edge.V)).ToList();
        return tree.Count == instance.VertexCount - 1 ? tree.Sum(edge => weight(edge.U, edge.V)) : null;
    }
}
