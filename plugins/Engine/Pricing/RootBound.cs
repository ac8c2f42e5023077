using Workbench.Toolkit;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// The best bound that was priced against every edge of the instance. Any tree costs at least that bound plus the reduced cost
/// of any one of its edges, which is what lets a search work on a short list.
/// </summary>
internal sealed class RootBound
{
    private readonly Setup setup;
    private readonly Ports ports;
    private readonly int[] order;
    private readonly EdgeScan scan;
    private readonly long[] limits;
    private SplitMix random;
    private int lastWidth;

    /// <summary>Takes the cheapest tree of all that holds the required edges and keeps the leaves as leaves.</summary>
    public RootBound(Setup setup, Ports ports, Proximity proximity, WeightedEdge[] minimumTree)
    {
        (this.setup, this.ports, random) = (setup, ports, new SplitMix((ulong)setup.Context.Seed));
        (scan, order) = (EdgeScan.For(ports, proximity), proximity.Order.ToArray());
        limits = new long[order.Length];
        Tree = new PricedTree(ports, minimumTree, new long[order.Length]);
        Value = Tree.Value();
    }

    /// <summary>No edge has a negative reduced cost against it.</summary>
    public PricedTree Tree { get; private set; }

    /// <summary>The bound before rounding, in the fixed point of <see cref="PricedTree"/>.</summary>
    public Int128 Value { get; private set; }

    public long Bound => (long)Int128.Min(-(-Value >> PricedTree.FractionBits), Instance.NoEdge);

    /// <summary>How far the bound has risen above the minimum spanning tree, before rounding. It only steers.</summary>
    public double Rise { get; private set; }

    public long Work => scan.Work;

    /// <summary>The prices of the open vertices, in units of cost.</summary>
    public double[] Prices()
    {
        var prices = new double[order.Length];
        for (var v = 0; v < prices.Length; v++)
        {
            prices[v] = (double)Tree.Prices[v] / PricedTree.Unit;
        }

        return prices;
    }

    /// <summary>
    /// Adds to a list each vertex's few edges of least reduced cost against a tree, and raises the bound if the tree's prices prove a
    /// better one. Returns the tree as those edges mend it.
    /// </summary>
    public PricedTree Price(PricedTree tree, int width, List<WeightedEdge> found)
    {
        if (width != lastWidth)
        {
            Array.Fill(limits, EdgeSink.NoLimit);
            lastWidth = width;
        }

        // A mended tree only raises reduced costs, so a vertex whose negative edges were all listed needs no second look.
        for (var pending = order; ;)
        {
            var (negative, overflowed) = Scan(tree, pending, new NearEdges(width), found);
            tree = negative.Count == 0 ? tree : new PricedTree(ports, [.. tree.Edges, .. negative], tree.Prices);
            var proved = tree.Value();
            if (proved <= Value)
            {
                return tree;
            }

            if (overflowed.Count == 0)
            {
                Rise += (double)(proved - Value) / PricedTree.Unit;
                (Tree, Value) = (tree, proved);
                setup.Raise(Bound, tree.Prices);
                setup.ReportPrices(tree.PlainPrices());
                return tree;
            }

            pending = [.. overflowed];
        }
    }

    /// <summary>
    /// The required edges, the root's tree, some given edges, and all that a tree costing up to <paramref name="horizon"/> could use.
    /// If those are more than about <paramref name="size"/>, it returns the lower horizon that it does cover.
    /// </summary>
    public (WeightedEdge[] Edges, long Horizon) Within(long horizon, int size, ReadOnlySpan<Edge> given)
    {
        var margin = (long)Int128.Clamp(((Int128)horizon << PricedTree.FractionBits) - Value, 0, EdgeSink.NoLimit);
        var selection = new EdgeSelection(ports, Math.Min(size, EdgeSelection.MostSize), margin, random.NextBits());
        scan.Against(Tree);
        foreach (var u in order)
        {
            ScanFrom(u, selection);
        }

        selection.Trim();
        var complete = selection.CompleteUpTo;
        var covered = complete < margin ? (long)((Value + complete) >> PricedTree.FractionBits) : horizon;
        return ([.. ports.Required, .. ports.Distinct([.. selection.Edges, .. Tree.Edges, .. ports.Weigh(given)])], covered);
    }

    private (List<WeightedEdge> Negative, List<int> Overflowed) Scan(
        PricedTree tree, int[] vertices, NearEdges near, List<WeightedEdge> found)
    {
        var (negative, overflowed) = (new List<WeightedEdge>(), new List<int>());
        scan.Against(tree);
        foreach (var u in vertices)
        {
            near.Clear(limits[u]);
            ScanFrom(u, near);
            limits[u] = near.NextLimit;
            found.AddRange(near.Edges);
            negative.AddRange(near.Edges[..near.Negative]);

            // A leaf needs only its cheapest edge.
            if (near.Overflowed && ports.IsOpen[u])
            {
                overflowed.Add(u);
            }
        }

        return (negative, overflowed);
    }

    // Half a scan proves nothing, so cancellation throws.
    private void ScanFrom(int u, EdgeSink sink)
    {
        setup.Cancellation.ThrowIfCancellationRequested();
        if (ports.Room[u] > 0)
        {
            scan.From(u, sink, random.NextBits());
        }
    }
}
