using Workbench.Toolkit.Moves;

namespace Workbench.Toolkit.Construction;

/// <summary>
/// Joins up a forest on a sparse graph, where no edge between free ports is left. A stray component takes an edge to a full
/// vertex, which sheds a branch for it. That branch is the next stray, until one finds a free port. On a path these are Pósa's
/// rotations. Walks start short, so that most of the greedy forest survives.
/// </summary>
internal sealed class ForestRepair(Instance instance, ReadOnlySpan<Edge> edges, ulong seed, CancellationToken cancellation)
{
    private const int None = WorkingForest.None;
    private const int NeighboursSeen = 32;
    private const int FirstWalk = 4;
    private const int TrunkWalk = 24;

    // One step in this many ignores which side is the trunk, which lets the trunk's own free ports move.
    private const int BlindOdds = 4;

    private readonly WorkingForest forest = new(instance, edges);
    private SplitMix random = new(seed);
    private long steps;

    // A vertex of the largest component.
    private int trunk;

    /// <summary>A legal tree, or null if about that many steps in a row joined nothing.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Edge[]? Run(long patience)
    {
        for (long joinedAt = 0, length = FirstWalk; forest.Components > 1 && steps - joinedAt < patience;)
        {
            var before = forest.Components;
            Round(length);
            joinedAt = forest.Components < before ? steps : joinedAt;
            length = Math.Min(2 * length, FirstWalk + (instance.VertexCount / forest.Components));
        }

        return forest.Components == 1 ? forest.Edges() : null;
    }

    /// <summary>Walks from every stray's free ports, and tries harder unless that halves the components.</summary>
    private void Round(long length)
    {
        cancellation.ThrowIfCancellationRequested();
        var (before, until) = (forest.Components, steps + instance.VertexCount);
        var (open, full, inTrunk) = Survey();
        foreach (var v in open)
        {
            Attempt(v, length);
        }

        bool Stalled() => forest.Components > 1 && forest.Components * 2 > before;
        while (Stalled() && steps < until && full.Count > 0)
        {
            Attempt(full[random.Next(full.Count)], 1 + random.Next((int)length));
        }

        // The trunk's last free ports may lie where no stray can reach them.
        for (var walks = Math.Min(before, inTrunk.Count); walks > 0 && Stalled(); walks--)
        {
            Walk(inTrunk[random.Next(inTrunk.Count)], None, Math.Min(length, TrunkWalk));
            forest.Commit();
        }

        // The survey alone is worth that many.
        steps = Math.Max(steps, until);
    }

    /// <summary>Chooses the trunk, and lists the vertices outside it with and without a free port, and its own with one.</summary>
    private (List<int> Open, List<int> Full, List<int> InTrunk) Survey()
    {
        var n = instance.VertexCount;
        var sets = new DisjointSets(n);
        foreach (var (u, v) in forest.Edges())
        {
            sets.Join(u, v);
        }

        trunk = random.Next(n);
        for (var v = 0; v < n; v++)
        {
            trunk = sets.SizeOf(v) > sets.SizeOf(trunk) ? v : trunk;
        }

        List<int> open = [], full = [], inTrunk = [];
        for (var v = 0; v < n; v++)
        {
            if (sets.Find(v) != sets.Find(trunk))
            {
                (forest.HasFreePort(v) ? open : full).Add(v);
            }
            else if (forest.HasFreePort(v))
            {
                inTrunk.Add(v);
            }
        }

        return (open, full, inTrunk);
    }

    /// <summary>
    /// Walks from a stray vertex. A full one gives up an edge first, and gets it back if that leaves more components.
    /// </summary>
    private void Attempt(int v, long length)
    {
        var before = forest.Components;
        steps++;
        if (v == trunk || forest.Paths.Connected(trunk, v))
        {
            return;
        }

        var other = forest.HasFreePort(v) ? None : RandomExchange.Neighbour(forest, v, ref random);
        if (other != None)
        {
            forest.Remove(v, other);
        }

        Walk(v, other, length);
        Walk(other, v, length);
        if (forest.Components > before)
        {
            forest.RollBack(0);
        }

        forest.Commit();
    }

    private void Walk(int open, int shunned, long length)
    {
        for (; length > 0 && open != None && forest.HasFreePort(open) && forest.Components > 1; length--, steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var place = Choose(open, shunned);
            if (place == None)
            {
                return;
            }

            var to = shunned = instance.Neighbours(open)[place];
            var blind = to == trunk || forest.HasFreePort(to) || random.Next(BlindOdds) == 0;
            var kept = blind ? None : forest.Paths.Penultimate(trunk, to);
            open = RandomExchange.Step(forest, open, new(to, instance.NeighbourCosts(open)[place]), kept, ref random);
        }
    }

    /// <summary>The place of a neighbour that joins two components, or else of a random one that is not yet adjacent.</summary>
    private int Choose(int open, int shunned)
    {
        var neighbours = instance.Neighbours(open);
        var (chosen, lastResort, seen, first) = (None, None, 0, random.Next(neighbours.Length));
        for (var i = 0; i < Math.Min(NeighboursSeen, neighbours.Length); i++)
        {
            var place = (first + i) % neighbours.Length;
            var to = neighbours[place];
            if (forest.Find(open, to) != None || (forest.Limit(open) == 1 && forest.Limit(to) == 1))
            {
                continue;
            }

            if (to != shunned && forest.HasFreePort(to) && !forest.Paths.Connected(open, to))
            {
                return place;
            }

            lastResort = place;
            var promising = to != shunned && (forest.Limit(to) > 1 || random.Next(BlindOdds) == 0);
            chosen = promising && random.Next(++seen) == 0 ? place : chosen;
        }

        return chosen == None ? lastResort : chosen;
    }
}
