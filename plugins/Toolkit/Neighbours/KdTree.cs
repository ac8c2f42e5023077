using System.Runtime.CompilerServices;

namespace Workbench.Toolkit.Neighbours;

/// <summary>
/// Searches points. Each box knows the least price in it and whether its visible points share a group, so a search skips what is
/// far, dear, hidden or its own. Box b has the halves 2b and 2b + 1, and all leaves are equally deep.
/// </summary>
internal sealed partial class KdTree : Proximity
{
    private const int LeafSize = 8;
    private const int Mixed = -1;

    private readonly long longest;
    private readonly Embedding embedding;
    private readonly Site[] sites;
    private readonly Box[] boxes;
    private readonly int[] order;
    private readonly int[] placeOf;
    private readonly int[] leafOf;
    private readonly int firstLeaf = 1;

    public override ReadOnlySpan<int> Order => order;

    public override void Refresh()
    {
        for (var box = boxes.Length - 1; box > 0; box--)
        {
            Summarise(box);
        }
    }

    public override void Refresh(int vertex)
    {
        for (var box = leafOf[vertex]; box > 0; box /= 2)
        {
            Summarise(box);
        }
    }

    // Working outwards from the vertex's own leaf tightens the threshold early, and gives coincident points different neighbours.
    private protected override void Search(int vertex, Shortlist nearest)
    {
        ref readonly var from = ref sites[placeOf[vertex]];
        Descend(leafOf[vertex], from, nearest);
        for (var box = leafOf[vertex]; box > 1; box /= 2)
        {
            if (LeastKey(box ^ 1, from) < nearest.Threshold)
            {
                Descend(box ^ 1, from, nearest);
            }
        }
    }

    private void Descend(int box, in Site from, Shortlist nearest)
    {
        if (box >= firstLeaf)
        {
            foreach (ref readonly var site in sites.AsSpan(boxes[box].Start..boxes[box].End))
            {
                if (site.Group != from.Group && site.Price < nearest.Threshold)
                {
                    var least = embedding.LeastCost(Math.Abs(site.X - from.X), Math.Abs(site.Y - from.Y), Math.Abs(site.Z - from.Z));
                    if ((least << TickBits) + site.Price < nearest.Threshold
                        && Instance.Cost(from.Vertex, site.Vertex) is not Instance.NoEdge and var cost)
                    {
                        nearest.Offer(site.Vertex, (cost << TickBits) + site.Price);
                    }
                }
            }

            return;
        }

        long low = LeastKey(2 * box, from), high = LeastKey((2 * box) + 1, from);
        var first = low < high || (low == high && placeOf[from.Vertex] < boxes[2 * box].End) ? 2 * box : (2 * box) + 1;
        if (Math.Min(low, high) < nearest.Threshold)
        {
            Descend(first, from, nearest);
            if (Math.Max(low, high) < nearest.Threshold)
            {
                Descend(first ^ 1, from, nearest);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeastKey(int index, in Site from)
    {
        ref readonly var box = ref boxes[index];
        return box.Group != from.Group
            && embedding.LeastCost(box.X.Gap(from.X), box.Y.Gap(from.Y), box.Z.Gap(from.Z)) is var least && least <= longest
            ? box.Price + (least << TickBits)
            : Hidden;
    }

    private void Summarise(int index)
    {
        ref var box = ref boxes[index];
        (box.Price, box.Group) = (Hidden, Mixed);
        if (index < firstLeaf)
        {
            box.Include(boxes[2 * index].Price, boxes[2 * index].Group);
            box.Include(boxes[(2 * index) + 1].Price, boxes[(2 * index) + 1].Group);
            return;
        }

        foreach (ref var site in sites.AsSpan(box.Start..box.End))
        {
            (site.Price, site.Group) = (Prices[site.Vertex], Groups[site.Vertex]);
            box.Include(site.Price, site.Group);
        }
    }

    private struct Site
    {
        public double X, Y, Z;
        public long Price;
        public int Group, Vertex;
    }

    private readonly record struct Interval(double Low, double High)
    {
        public double Length => High - Low;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Gap(double at) => double.MaxNative(0, double.MaxNative(Low - at, at - High));

        public Interval With(double at) => new(double.MinNative(Low, at), double.MaxNative(High, at));
    }

    private struct Box
    {
        public Interval X, Y, Z;
        public long Price;
        public int Group, Start, End;

        public void Include(long price, int group)
        {
            if (price < Hidden)
            {
                Group = Price == Hidden || Group == group ? group : Mixed;
                Price = Math.Min(Price, price);
            }
        }
    }
}
