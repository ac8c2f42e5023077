using System.Numerics;

namespace Workbench.Toolkit.Enumeration;

/// <summary>Tests every subset of n − 1 edges that an order lists, and keeps the cheapest legal tree.</summary>
public static class SubsetSearch
{
    public static Parameter VectorParameter { get; } =
        Parameter.Flag("vector", true, "Use vector instructions where the processor has them. The answer is the same without.");

    /// <summary>Counts the <c>subsets</c> tested and the spanning <c>trees</c> among them, within the limits or not.</summary>
    public static void Run(Instance instance, ISubsetOrder order, ISolveContext context)
    {
        var graph = new MaskGraph(instance);
        var best = new BestTree(graph, context);
        var tooFewEdges = graph.Edges.Length < graph.TreeSize;
        var (subsets, trees) = tooFewEdges ? (0, 0)
            : Vector.IsHardwareAccelerated && context.Parameters.GetBool(VectorParameter.Name)
                ? TestAll<Vector<ulong>, VectorLanes>(graph, order, best, context.Cancellation)
                : TestAll<ulong, WordLanes>(graph, order, best, context.Cancellation);
        context.Count("subsets", subsets);
        context.Count("trees", trees);
        if (tooFewEdges || order.IsFinished)
        {
            best.Conclude();
        }
    }

    private static (long Subsets, long Trees) TestAll<T, TLanes>(
        MaskGraph graph, ISubsetOrder order, BestTree best, CancellationToken cancellation)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        var (test, costs) = (new SpanningTest<T, TLanes>(graph), new SubsetCosts(graph));
        var batch = new ulong[SpanningTest<T, TLanes>.BatchSize];
        var connected = new ulong[SpanningTest<T, TLanes>.Width];
        long subsets = 0, trees = 0;
        while (!order.IsFinished && !cancellation.IsCancellationRequested)
        {
            var count = order.Fill(batch);
            test.Run(batch, connected);
            subsets += count;
            trees += Weigh(batch.AsSpan(0, count), connected, costs, graph, best);
            best.Report();
        }

        return (subsets, trees);
    }

    // n − 1 edges that connect n vertices are a tree. Its degrees matter only if it is cheap enough to be kept.
    private static int Weigh(ReadOnlySpan<ulong> batch, ulong[] connected, SubsetCosts costs, MaskGraph graph, BestTree best)
    {
        var trees = 0;
        for (var lane = 0; lane < connected.Length; lane++)
        {
            for (var rows = connected[lane]; rows != 0; rows &= rows - 1)
            {
                var place = (BitOperations.TrailingZeroCount(rows) * connected.Length) + lane;
                if ((uint)place >= (uint)batch.Length)
                {
                    // The rest is left over from an earlier, fuller batch.
                    break;
                }

                trees++;
                var (tree, cost) = (batch[place], costs.Of(batch[place]));
                if (best.IsBeatenBy(tree, cost) && graph.KeepsLimits(tree))
                {
                    best.Replace(tree, cost);
                }
            }
        }

        return trees;
    }
}
