using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Tests.Solvers;

namespace Workbench.Tests.Execution;

public class TreeCheckerTests
{
    [Theory]
    [InlineData(5, 4, 125)]
    [InlineData(6, 5, 1296)]
    [InlineData(6, 2, 360)]
    public void It_accepts_as_many_edge_sets_as_there_are_trees_or_paths(int n, int limit, int expected)
    {
        var instance = Drawn.Uniform(n, limit, 1);
        Assert.Equal(expected, EdgeSets(instance).Count(edges => TreeChecker.Check(instance, edges).Fault is null));
    }

    [Fact]
    public void The_cheapest_edge_set_that_it_accepts_is_the_optimum()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 5);
            var accepted = EdgeSets(instance).Select(edges => TreeChecker.Check(instance, edges)).Where(tree => tree.Fault is null);
            Assert.Equal(Oracle.Optimum(instance), accepted.Min(tree => (long?)tree.Cost));
        }
    }

    [Fact]
    public void Thinning_keeps_the_ends_and_the_best_tree_and_spreads_over_the_decades()
    {
        var steps = Enumerable.Range(1, 100_000).Select(ms => new Improvement(ms, 1_000_000 - Math.Min(ms, 77_777), ms)).ToList();
        var kept = Thinning.Thin(steps, 200);
        Assert.InRange(kept.Count, 150, 200);
        Assert.Subset(kept.ToHashSet(), new HashSet<Improvement> { steps[0], steps[77_776], steps[^1] });
        Assert.All([100, 1000, 10_000], start => Assert.InRange(kept.Count(step => step.Ms >= start && step.Ms < 10 * start), 38, 42));
    }

    /// <summary>Every set of n-1 pairs of vertices, whether or not they are edges.</summary>
    private static IEnumerable<Edge[]> EdgeSets(Instance instance)
    {
        var n = instance.VertexCount;
        Edge[] pairs = [.. Enumerable.Range(0, n).SelectMany(u => Enumerable.Range(0, u), (u, v) => new Edge(u, v))];
        return Enumerable.Range(0, 1 << pairs.Length).Where(mask => int.PopCount(mask) == n - 1)
            .Select(mask => pairs.Where((_, i) => (mask >> i & 1) == 1).ToArray());
    }
}
