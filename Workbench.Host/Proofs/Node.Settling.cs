namespace Workbench.Host.Proofs;

// What follows from counting alone. A certificate never spells it out.
internal sealed partial class Node
{
    /// <summary>Applies the rules until none changes anything.</summary>
    public void Settle(CancellationToken cancellation)
    {
        while (!IsClosed && (NarrowAndDecide() || (!IsClosed && BuildBridges())))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        IsClosed = IsClosed || Cutoff() < BuiltCost;
        Open.TrimExcess();
    }

    private bool NarrowAndDecide()
    {
        var n = Taken.Length;
        var (open, ports, doors, spare) = (new int[n], new int[n], new int[n], -2L * (n - 1));
        foreach (var (u, v, _) in Open)
        {
            open[u]++;
            open[v]++;
        }

        for (var v = 0; v < n; v++)
        {
            spare += Most[v] = Math.Min(Most[v], Taken[v] + open[v]);
            ports[Part(v)] += Math.Clamp(Most[v] - Taken[v], 0, 2);
            doors[Part(v)] += open[v] > 0 ? 1 : 0;
        }

        for (var v = 0; v < n; v++)
        {
            // No vertex leaves more ports unused than all do together, and a part's only way out is taken.
            var isOnlyDoor = Needed > 0 && open[v] > 0 && doors[Part(v)] == 1;
            Least[v] = (int)Math.Max(Math.Max(Least[v], Taken[v] + (isOnlyDoor ? 1 : 0)), Most[v] - Math.Max(spare, -1));
            IsClosed |= Least[v] > Most[v];
        }

        // Dead ends are judged on the parts as they were when their ports were counted.
        var (isDeadEnd, needed) = (new bool[n], Needed);
        for (var v = 0; v < n; v++)
        {
            isDeadEnd[v] = needed > 1 && ports[Part(v)] == 1;
        }

        return Decide((_, edge) =>
        {
            var (u, v, _) = edge;
            bool? verdict = Taken[u] >= Most[u] || Taken[v] >= Most[v] || Part(u) == Part(v) || (isDeadEnd[u] && isDeadEnd[v]) ? false
                : Taken[u] + open[u] <= Least[u] || Taken[v] + open[v] <= Least[v] ? true : null;
            (open[u], open[v]) = verdict is null ? (open[u], open[v]) : (open[u] - 1, open[v] - 1);
            return verdict;
        });
    }

    /// <summary>
    /// No path leads through a vertex of limit 1, so the other vertices must be joined without those. An edge that alone joins two
    /// sides of them is built.
    /// </summary>
    private bool BuildBridges()
    {
        var n = Taken.Length;
        var inner = Enumerable.Range(0, n).Where(v => Root.Limit(instance, v) > 1).Select(Part).Distinct().ToList();
        var around = new Incidence(n, Open, Part, vertex => Root.Limit(instance, vertex) > 1);

        // A search from one part gives a tree of them. Every other edge merges the tree's edges on its cycle, and the rest are bridges.
        var (above, via, depths, merged) = (new int[n], new int[n], new int[n], Enumerable.Range(0, n).ToArray());
        var reached = inner.Take(1).ToList();
        reached.ForEach(part => (depths[part], via[part]) = (1, -1));
        for (var head = 0; head < reached.Count; head++)
        {
            var part = reached[head];
            foreach (var (other, e) in around[part])
            {
                if (depths[other] == 0)
                {
                    (above[other], via[other], depths[other]) = (part, e, depths[part] + 1);
                    reached.Add(other);
                }

                for (int a = Find(merged, part), b = Find(merged, other); a != b && e != via[part] && e != via[other]; a = Find(merged, a))
                {
                    (a, b) = depths[a] >= depths[b] ? (a, b) : (b, a);
                    merged[a] = above[a];
                }
            }
        }

        IsClosed |= reached.Count < inner.Count;
        var bridges = reached.Where(part => merged[part] == part).Select(part => via[part]).ToHashSet();
        return Decide((e, _) => bridges.Contains(e) ? true : null);
    }
}
