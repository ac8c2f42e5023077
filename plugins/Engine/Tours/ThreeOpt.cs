using System.Runtime.CompilerServices;

namespace Workbench.Engine;

/// <summary>
/// Makes a tour, held as an array, locally optimal under exchanges of two or three edges along the candidates. A move is priced on
/// the array as it stands, so only those that gain cost a reversal. The cities of a move are t1 to t6, as with Lin and Kernighan.
/// </summary>
internal sealed class ThreeOpt(TourGraph graph)
{
    private readonly int count = graph.Count;
    private readonly long[] prices = graph.Prices;
    private readonly int[] places = new int[graph.Count];
    private readonly bool[] queued = new bool[graph.Count];
    private readonly Queue<int> queue = new(graph.Count);
    private int[] order = [];

    // The direction in which t2 follows t1: 1 or -1.
    private int way;

    public long Work { get; private set; }

    public void Improve(int[] tour, CancellationToken cancellation)
    {
        order = tour;
        for (var i = 0; i < count; i++)
        {
            places[order[i]] = i;
            Wake(order[i]);
        }

        while (queue.TryDequeue(out var t1))
        {
            cancellation.ThrowIfCancellationRequested();
            queued[t1] = false;
            _ = TryFrom(t1, 1) || TryFrom(t1, -1);
        }
    }

    private bool TryFrom(int t1, int direction)
    {
        way = direction;
        var t2 = Step(t1, way);
        var opened = graph.Cost(t1, t2) + prices[t1];
        foreach (var (t3, cost) in graph.IsFixed(t1, t2) ? [] : graph.Near(t2))
        {
            Work++;
            if (opened - cost - prices[t3] is > 0 and var gain && t3 != t1 && t3 != Step(t2, way)
                && (TryThrough(t1, t2, t3, Step(t3, -way), gain) || TryThrough(t1, t2, t3, Step(t3, way), gain)))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryThrough(int t1, int t2, int t3, int t4, long gain)
    {
        if (graph.IsFixed(t3, t4))
        {
            return false;
        }

        // Dropping the edge before t3 leaves a path. Dropping the one after leaves a ring from t2 to t3, which t5 must open.
        var isPath = t4 == Step(t3, -way);
        gain += graph.Cost(t3, t4) + prices[t3];
        if (isPath && gain > graph.Cost(t4, t1) + prices[t1])
        {
            Exchange(t1, t2, t3, t4);
            return true;
        }

        foreach (var (t5, cost) in graph.Near(t4))
        {
            Work += 2;
            if (gain - cost - prices[t5] <= 0 || t5 == t1 || t5 == Step(t4, 1) || t5 == Step(t4, -1))
            {
                continue;
            }

            var inside = Between(t2, t5, t3);
            var t6 = Step(t5, inside ? way : -way);
            if (isPath && Closes(t1, t5, t6, gain - cost))
            {
                Exchange(t1, t2, t3, t4);
                Exchange(t1, t4, t5, t6);
                return true;
            }

            if (!isPath && inside && TryOpenRing(t1, t2, t3, t4, t5, gain - cost))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryOpenRing(int t1, int t2, int t3, int t4, int t5, long gain)
    {
        var (after, before) = (Step(t5, way), Step(t5, -way));
        if (Closes(t1, t5, after, gain))
        {
            Exchange(t1, t2, t4, t3);
            Exchange(t1, t3, t5, after);
            Exchange(t3, t5, t4, t2);
            return true;
        }

        if (t5 != t2 && Closes(t1, t5, before, gain))
        {
            Exchange(t1, t2, t5, before);
            Exchange(t2, t5, t4, t3);
            return true;
        }

        return false;
    }

    private bool Closes(int t1, int t5, int t6, long gain) =>
        gain + graph.Cost(t5, t6) > graph.Cost(t6, t1) + prices[t1] && !graph.IsFixed(t5, t6);

    /// <summary>Turns a b … d c into a d … b c, by reversing that stretch or the rest of the tour, whichever is shorter.</summary>
    private void Exchange(int a, int b, int c, int d)
    {
        var (i, j) = Step(a, 1) == b ? (places[b], places[d]) : (places[d], places[b]);
        var length = Wrap(j - i) + 1;
        (i, j, length) = 2 * length > count ? (Wrap(j + 1), Wrap(i - 1), count - length) : (i, j, length);
        for (var left = length / 2; left > 0; left--, i = i + 1 == count ? 0 : i + 1, j = j == 0 ? count - 1 : j - 1)
        {
            var (u, v) = (order[i], order[j]);
            (order[i], order[j], places[u], places[v]) = (v, u, j, i);
        }

        Work += length / 8;
        foreach (var v in (ReadOnlySpan<int>)[a, b, c, d])
        {
            Wake(v);
        }
    }

    private void Wake(int v)
    {
        if (!queued[v])
        {
            queued[v] = true;
            queue.Enqueue(v);
        }
    }

    private bool Between(int first, int v, int last) =>
        Wrap(way * (places[v] - places[first])) <= Wrap(way * (places[last] - places[first]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Step(int v, int direction) => order[Wrap(places[v] + direction)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrap(int place) => place + (count & (place >> 31)) - (place == count ? count : 0);
}
