using System.Numerics;
using Workbench.Solvers.Bitmask;
using Workbench.Solvers.Gosper;
using Workbench.Solvers.Gray;
using Workbench.Solvers.Lexicographic;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Tests.Solvers;

public class SubsetOrderTests
{
    [Fact]
    public void Three_orders_list_each_subset_once_by_rising_mask()
    {
        for (var m = 0; m <= 13; m++)
        {
            for (var size = 0; size <= m; size++)
            {
                ulong[] expected = [.. AllMasks(m).Where(mask => BitOperations.PopCount(mask) == size)];
                Assert.Equal(expected, List(new MaskSweep(m, size)));
                Assert.Equal(expected, List(new LexicographicOrder(m, size)));
                Assert.Equal(expected, List(new GosperOrder(m, size)));
            }
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void The_Gray_walk_swaps_one_edge_at_each_step(int n)
    {
        var visited = Walk(new MaskGraph(Drawn.Uniform(n, n, seed: 1)));
        Assert.All(visited.Zip(visited.Skip(1)), step => Assert.Equal(2, BitOperations.PopCount(step.First ^ step.Second)));
        Assert.Equal(GrayCode(n), visited);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_Gray_walk_leaves_out_just_the_subsets_that_break_a_limit(int limit)
    {
        var graph = new MaskGraph(Drawn.Uniform(6, limit, seed: 1));
        Assert.Equal(GrayCode(6).Where(graph.KeepsLimits), Walk(graph));
    }

    private static IEnumerable<ulong> AllMasks(int bits) => Enumerable.Range(0, 1 << bits).Select(mask => (ulong)mask);

    private static IEnumerable<ulong> GrayCode(int n) =>
        AllMasks(n * (n - 1) / 2).Select(i => i ^ (i >> 1)).Where(mask => BitOperations.PopCount(mask) == n - 1);

    private static List<ulong> List(ISubsetOrder order)
    {
        var (all, batch) = (new List<ulong>(), new ulong[64]);
        while (!order.IsFinished)
        {
            all.AddRange(batch[..order.Fill(batch)]);
        }

        return all;
    }

    private static List<ulong> Walk(MaskGraph graph)
    {
        var visited = new List<ulong>();
        Assert.True(new GrayWalk<Recorder>(graph, new Recorder(visited), CancellationToken.None).Run());
        return visited;
    }

    private readonly struct Recorder(List<ulong> visited) : IGrayVisitor
    {
        public void Visit(ulong stem, long stemCost, ulong lastEdges, ulong spanning, bool reversed)
        {
            var subsets = Enumerable.Range(0, 64).Where(bit => (lastEdges >> bit & 1) == 1).Select(bit => stem | (1UL << bit));
            visited.AddRange(reversed ? subsets.Reverse() : subsets);
        }
    }
}
