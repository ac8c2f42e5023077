namespace Workbench.Engine;

/// <summary>A member of a population: each city's two neighbours, and the order of travel that follows from them.</summary>
internal sealed class Tour
{
    public Tour(TourGraph graph, int[] order)
    {
        (Order, Places, Links) = (order, new int[order.Length], new int[2 * order.Length]);
        for (int i = 0, before = order[^1]; i < order.Length; before = order[i++])
        {
            (Links[2 * order[i]], Links[(2 * before) + 1], Places[order[i]]) = (before, order[i], i);
            Cost += graph.Cost(before, order[i]);
        }
    }

    /// <summary>City v has its neighbours at 2v and 2v + 1, in either order.</summary>
    public int[] Links { get; }

    public int[] Order { get; }

    public int[] Places { get; }

    public long Cost { get; private set; }

    public bool Has(int u, int v) => Links[2 * u] == v || Links[(2 * u) + 1] == v;

    /// <summary>Makes changes that leave a tour.</summary>
    public void Apply(ReadOnlySpan<LinkChange> changes, long saving)
    {
        var (links, order, places) = (Links, Order, Places);
        foreach (var change in changes)
        {
            links[change.Slot] = change.New;
        }

        for (int i = 0, before = links[0], v = 0; i < order.Length; i++)
        {
            (order[i], places[v]) = (v, i);
            (before, v) = (v, links[2 * v] ^ links[(2 * v) + 1] ^ before);
        }

        Cost -= saving;
    }
}

/// <summary>A place in a tour's links, whose half is the city, and the neighbour there before and after.</summary>
internal readonly record struct LinkChange(int Slot, int Old, int New);
