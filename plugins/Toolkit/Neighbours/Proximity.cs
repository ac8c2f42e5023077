namespace Workbench.Toolkit.Neighbours;

/// <summary>
/// Finds the cheapest edges from a vertex to other groups, exactly and among all edges of the instance. The key of an edge is
/// its cost in ticks plus the price of its far end. At first every price is 0 and every vertex is a group of its own. A search
/// may miss a required edge, which can cost less than its length: put the two ends in one group.
/// </summary>
public abstract class Proximity(Instance instance)
{
    /// <summary>A unit of cost is 2 to this power ticks, so that prices can be fractions and still be whole numbers.</summary>
    public const int TickBits = 10;

    /// <summary>The price that hides a vertex from every search.</summary>
    public const long Hidden = long.MaxValue / 4;

    public Instance Instance { get; } = instance;

    /// <summary>In ticks, never negative. Call <see cref="Refresh()"/> after a change.</summary>
    public long[] Prices { get; } = new long[instance.VertexCount];

    /// <summary>Never negative. Call <see cref="Refresh()"/> after a change.</summary>
    public int[] Groups { get; } = [.. Enumerable.Range(0, instance.VertexCount)];

    public static Proximity For(Instance instance) => instance.Points is null ? new RowScan(instance) : new KdTree(instance);

    /// <summary>Every vertex once, in an order that keeps successive searches in the cache.</summary>
    public abstract ReadOnlySpan<int> Order { get; }

    /// <summary>Sets every price, to 0 if <paramref name="prices"/> is empty, and makes every vertex a group of its own.</summary>
    public void Reset(ReadOnlySpan<long> prices)
    {
        for (var v = 0; v < Groups.Length; v++)
        {
            (Groups[v], Prices[v]) = (v, prices.IsEmpty ? 0 : prices[v]);
        }

        Refresh();
    }

    /// <summary>Takes in changes to any prices and groups.</summary>
    public virtual void Refresh()
    {
    }

    /// <summary>Takes in a change to the price or group of one vertex.</summary>
    public virtual void Refresh(int vertex)
    {
    }

    /// <summary>
    /// Fills <paramref name="nearest"/> with the vertices of other groups that have the least keys under a threshold.
    /// </summary>
    public void Find(int vertex, Shortlist nearest, long threshold = Hidden)
    {
        nearest.Clear(Math.Min(threshold, Hidden));
        Search(vertex, nearest);
    }

    private protected abstract void Search(int vertex, Shortlist nearest);
}
