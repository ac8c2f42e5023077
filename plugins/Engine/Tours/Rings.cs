namespace Workbench.Engine;

/// <summary>
/// The rings that a tour falls into when some of its edges are swapped. Each is a set of the stretches between the edges that went,
/// so finding them takes no walk round the tour.
/// </summary>
internal sealed class Rings(int cities)
{
    // Stretch s ends at the place cuts[s]. The first begins after the last cut, and wraps round.
    private readonly int[] cuts = new int[cities + 1];
    private readonly int[] above = new int[cities];
    private readonly int[] sizes = new int[cities];
    private readonly int[] members = new int[cities];
    private Tour tour = null!;
    private int stretches;

    public int Count { get; private set; }

    /// <summary>Takes the changes that swaps alone have made to the tour's links.</summary>
    public void Find(Tour parent, ReadOnlySpan<LinkChange> changes)
    {
        (tour, stretches) = (parent, 0);
        foreach (var (slot, old, _) in changes)
        {
            var place = cuts[stretches] = tour.Places[slot / 2];
            stretches += tour.Order[place + 1 == cities ? 0 : place + 1] == old ? 1 : 0;
        }

        cuts.AsSpan(0, stretches).Sort();
        for (var s = 0; s < stretches; s++)
        {
            (above[s], sizes[s]) = (s, cuts[s] - (s == 0 ? cuts[stretches - 1] - cities : cuts[s - 1]));
        }

        Count = stretches;
        foreach (var (slot, _, next) in changes)
        {
            if (slot / 2 < next)
            {
                Join(slot / 2, next);
            }
        }
    }

    /// <summary>Notes that an edge joins the rings of two cities.</summary>
    public void Join(int u, int v)
    {
        var (a, b) = (Top(StretchOf(u)), Top(StretchOf(v)));
        if (a != b)
        {
            (above[a], sizes[b], Count) = (b, sizes[a] + sizes[b], Count - 1);
        }
    }

    /// <summary>The cities of the smallest ring.</summary>
    public ReadOnlySpan<int> Smallest()
    {
        var (least, count) = (Top(0), 0);
        for (var s = 0; s < stretches; s++)
        {
            least = above[s] == s && sizes[s] < sizes[least] ? s : least;
        }

        for (var s = 0; s <= stretches; s++)
        {
            if (Top(s == stretches ? 0 : s) == least)
            {
                var part = tour.Order.AsSpan((s == 0 ? 0 : cuts[s - 1] + 1)..(s == stretches ? cities : cuts[s] + 1));
                part.CopyTo(members.AsSpan(count));
                count += part.Length;
            }
        }

        return members.AsSpan(0, count);
    }

    // A binary search with no branch on the data.
    private int StretchOf(int v)
    {
        var (place, first) = (tour.Places[v], 0);
        for (var left = stretches; left > 1; left -= left / 2)
        {
            first += (left / 2) & ((cuts[first + (left / 2) - 1] - place) >> 31);
        }

        return cuts[first] < place ? 0 : first;
    }

    private int Top(int s)
    {
        while (above[s] != s)
        {
            s = above[s] = above[above[s]];
        }

        return s;
    }
}
