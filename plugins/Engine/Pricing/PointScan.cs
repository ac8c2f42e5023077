using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// Prices the edges between points without visiting most of them. A box of the k-d tree is skipped when even its nearest corner,
/// its least price and its dearest tree path leave too great a reduced cost.
/// </summary>
internal sealed class PointScan(Ports ports, KdTree boxes) : EdgeScan(ports)
{
    private readonly Summary[] summaries = new Summary[2 * boxes.FirstLeaf];
    private readonly long longest = ports.Instance.Longest;

    public override void Against(PricedTree tree)
    {
        base.Against(tree);
        for (var box = summaries.Length - 1; box >= boxes.FirstLeaf; box--)
        {
            var summary = new Summary(long.MaxValue, int.MaxValue, -1);
            foreach (var v in boxes.VerticesIn(box))
            {
                summary = Ports.IsOpen[v] ? summary.With(new Summary(tree.Prices[v], tree.Places[v], tree.Places[v])) : summary;
            }

            summaries[box] = summary;
        }

        for (var box = boxes.FirstLeaf - 1; box > 0; box--)
        {
            summaries[box] = summaries[2 * box].With(summaries[(2 * box) + 1]);
        }
    }

    // Working outwards from the vertex's own box lowers the limit early.
    public override void From(int u, EdgeSink sink, ulong salt)
    {
        Visit(u, boxes.LeafOf(u), sink, salt);
        for (var box = boxes.LeafOf(u); box > 1; box /= 2)
        {
            if (LeastReducedCost(u, box ^ 1) <= sink.Limit)
            {
                Visit(u, box ^ 1, sink, salt);
            }
        }
    }

    private void Visit(int u, int box, EdgeSink sink, ulong salt)
    {
        if (box >= boxes.FirstLeaf)
        {
            foreach (var v in boxes.VerticesIn(box))
            {
                if (Ports.IsOpen[v] && Ports.Instance.Cost(u, v) is var cost and not Instance.NoEdge)
                {
                    Offer(u, v, cost, sink);
                }
            }

            Work += 8;
            return;
        }

        long low = LeastReducedCost(u, 2 * box), high = LeastReducedCost(u, (2 * box) + 1);
        var first = (2 * box) + (low == high ? (int)(salt & 1) : low < high ? 0 : 1);
        if (Math.Min(low, high) <= sink.Limit)
        {
            Visit(u, first, sink, salt >> 1);
            if (Math.Max(low, high) <= sink.Limit)
            {
                Visit(u, first ^ 1, sink, salt >> 1);
            }
        }
    }

    private long LeastReducedCost(int u, int box)
    {
        Work += 2;
        var (price, first, last) = summaries[box];
        return last < 0 || boxes.LeastCost(u, box) is var cost && cost > longest
            ? PricedTree.Never
            : (cost << PricedTree.FractionBits) + Tree.Prices[u] + price - Tree.Replaced(u, first, last);
    }

    /// <summary>Bounds on the prices of a box's open vertices, and on their places in the priced tree.</summary>
    private readonly record struct Summary(long Price, int FirstPlace, int LastPlace)
    {
        public Summary With(in Summary other) =>
            new(Math.Min(Price, other.Price), Math.Min(FirstPlace, other.FirstPlace), Math.Max(LastPlace, other.LastPlace));
    }
}
