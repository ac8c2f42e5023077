using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// Prices every edge between points without visiting most of them. Nested boxes hold the vertices of limit 2 or more, and a box
/// is skipped when even its nearest corner, its least price and its dearest tree path leave too great a reduced cost.
/// </summary>
internal sealed class PointScan
{
    private const int LeafSize = 8;

    private readonly PointSet points;
    private readonly Embedding embedding;
    private readonly Site[] sites;

    // Box b has the halves 2b and 2b + 1.
    private readonly Box[] boxes;

    /// <summary>Takes the vertices in the order of a k-d tree, so that halving it again and again gives compact boxes.</summary>
    public PointScan(Instance instance, ReadOnlySpan<int> order)
    {
        points = instance.Points!;
        (embedding, sites) = (new Embedding(points), new Site[order.Length]);
        boxes = new Box[2 * System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(order.Length / LeafSize) + 1)];
        for (var i = 0; i < sites.Length; i++)
        {
            var (x, y, z) = embedding.Place(order[i]);
            sites[i] = new Site(order[i], instance.Limits[order[i]] > 1, x, y, z);
        }
    }

    public void Fill(EdgeSelection list, CancellationToken cancellation)
    {
        Summarise(1, 0, sites.Length, list.Tree);
        for (var i = 0; i < sites.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();

            // An edge between two inner vertices is met from its later end only.
            Visit(1, 0, sites.Length, sites[i], sites[i].IsInner ? i : sites.Length, list);
        }
    }

    private Box Summarise(int index, int start, int end, PricedTree tree)
    {
        if (end - start > LeafSize)
        {
            var middle = (start + end) / 2;
            return boxes[index] = Summarise(2 * index, start, middle, tree).With(Summarise((2 * index) + 1, middle, end, tree));
        }

        var box = Box.Empty;
        foreach (var (v, isInner, x, y, z) in sites.AsSpan(start..end))
        {
            box = isInner ? box.With(new Box(x, x, y, y, z, z, tree.Prices[v], tree.Places[v], tree.Places[v])) : box;
        }

        return boxes[index] = box;
    }

    private void Visit(int index, int start, int end, in Site from, int before, EdgeSelection list)
    {
        if (start >= before || !InReach(boxes[index], from, list))
        {
            return;
        }

        if (end - start > LeafSize)
        {
            Visit(2 * index, start, (start + end) / 2, from, before, list);
            Visit((2 * index) + 1, (start + end) / 2, end, from, before, list);
            return;
        }

        foreach (ref readonly var to in sites.AsSpan(start..Math.Min(end, before)))
        {
            if (to.IsInner)
            {
                list.Offer(to.Vertex, from.Vertex, points.Cost(to.Vertex, from.Vertex));
            }
        }
    }

    private bool InReach(in Box box, in Site from, EdgeSelection list)
    {
        var tree = list.Tree;
        var (first, last) = (Math.Min(box.FirstPlace, tree.Places[from.Vertex]), Math.Max(box.LastPlace, tree.Places[from.Vertex]));
        if (first == last)
        {
            return false;
        }

        var cost = embedding.LeastCost(
            Gap(box.West, box.East, from.X), Gap(box.South, box.North, from.Y), Gap(box.Low, box.High, from.Z));
        var leastKey = (cost << PricedTree.FractionBits) + tree.Prices[from.Vertex] + box.Price;
        return leastKey - tree.GreatestKeyBetween(first, last) <= list.Limit;
    }

    private static double Gap(double least, double most, double at) => double.MaxNative(0, double.MaxNative(least - at, at - most));

    private readonly record struct Site(int Vertex, bool IsInner, double X, double Y, double Z);

    /// <summary>Bounds on the coordinates, the prices and the places in the priced tree of some vertices.</summary>
    private readonly record struct Box(
        double West, double East, double South, double North, double Low, double High, long Price, int FirstPlace, int LastPlace)
    {
        private const double Far = double.MaxValue;

        public static Box Empty => new(Far, -Far, Far, -Far, Far, -Far, long.MaxValue, int.MaxValue, -1);

        public Box With(in Box other) => new(
            Math.Min(West, other.West), Math.Max(East, other.East), Math.Min(South, other.South), Math.Max(North, other.North),
            Math.Min(Low, other.Low), Math.Max(High, other.High), Math.Min(Price, other.Price),
            Math.Min(FirstPlace, other.FirstPlace), Math.Max(LastPlace, other.LastPlace));
    }
}
