using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit.Moves;

/// <summary>Steps that take no heed of cost, for kicks and for the search for a first tree.</summary>
internal static class RandomExchange
{
    private const int None = WorkingForest.None;

    // Keeps a step at a hub as quick as any other. New arcs go to the front of a list, so all get their turn.
    private const int ArcsSeen = 8;

    /// <summary>
    /// A neighbour of a vertex in the forest by an edge that is not required, or <see cref="WorkingForest.None"/>. It is
    /// <paramref name="kept"/> only if it must be.
    /// </summary>
    public static int Neighbour(WorkingForest forest, int v, ref SplitMix random, int kept = None)
    {
        var (chosen, seen) = (kept != None && forest.IsRequired(v, kept) ? None : kept, 0);
        for (var arc = forest.FirstArc(v); arc != None && seen < ArcsSeen; arc = forest[arc].Next)
        {
            var to = forest[arc].To;
            chosen = to != kept && !forest.IsRequired(v, to) && random.Next(++seen) == 0 ? to : chosen;
        }

        return chosen;
    }

    /// <summary>
    /// Adds a new edge from a vertex with a free port, and removes an edge at its far end if it closes a cycle or overloads that
    /// end. It gives the vertex that gained a port by it, or <see cref="WorkingForest.None"/> if it joined two components.
    /// Where only a required edge could make way, it changes nothing and gives <paramref name="open"/>.
    /// </summary>
    public static int Step(WorkingForest forest, int open, Candidate edge, int kept, ref SplitMix random)
    {
        var freed = forest.Paths.Penultimate(open, edge.Vertex);
        if (freed == None && !forest.HasFreePort(edge.Vertex))
        {
            freed = Neighbour(forest, edge.Vertex, ref random, kept);
        }

        if (freed == None ? !forest.HasFreePort(edge.Vertex) : forest.IsRequired(edge.Vertex, freed))
        {
            return open;
        }

        if (freed != None)
        {
            forest.Remove(edge.Vertex, freed);
        }

        forest.Add(open, edge.Vertex, edge.Cost);
        return freed;
    }
}
