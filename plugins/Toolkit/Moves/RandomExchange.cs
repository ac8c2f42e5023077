namespace Workbench.Toolkit.Moves;

/// <summary>Blind steps, for kicks and for the search for a first tree. On a path they are Pósa's rotations.</summary>
internal static class RandomExchange
{
    private const int None = WorkingForest.None;

    // Keeps a step at a hub as quick as any other. New arcs go to the front of a list, so all get their turn.
    private const int ArcsSeen = 8;

    /// <summary>A neighbour of a vertex in the forest, which must have one.</summary>
    public static int Neighbour(WorkingForest forest, int v, ref SplitMix random)
    {
        var arc = forest.FirstArc(v);
        for (var skip = random.Next(Math.Min(ArcsSeen, forest.Degree(v))); skip > 0; skip--)
        {
            arc = forest[arc].Next;
        }

        return forest[arc].To;
    }

    /// <summary>
    /// Adds a new edge from a vertex with a free port, and removes whatever edge that requires. It gives a vertex that gained a
    /// port by it, or <see cref="WorkingForest.None"/> if it joined two components.
    /// </summary>
    public static int Step(WorkingForest forest, int open, int to, long cost, ref SplitMix random)
    {
        var freed = forest.Paths.Penultimate(open, to);
        if (freed == None && !forest.HasFreePort(to))
        {
            freed = Neighbour(forest, to, ref random);
        }

        if (freed != None)
        {
            forest.Remove(to, freed);
        }

        forest.Add(open, to, cost);
        return freed;
    }
}
