using Workbench.Toolkit.Moves;

namespace Workbench.Toolkit.Construction;

/// <summary>
/// Joins up a forest on a sparse graph, where no edge between free ports is left. A free port wanders by random exchanges, which
/// never add a component, until it meets one of another component.
/// </summary>
internal sealed class ForestRepair(Instance instance, ReadOnlySpan<Edge> edges, ulong seed)
{
    private const int None = WorkingForest.None;
    private const int NeighboursSeen = 32;

    private readonly WorkingForest forest = new(instance, edges);
    private SplitMix random = new(seed);

    /// <summary>A legal tree, or null if about that many steps in a row joined nothing.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Edge[]? Run(long patience, CancellationToken cancellation)
    {
        var n = instance.VertexCount;
        for (long idle = 0, length = 4; forest.Components > 1 && idle < patience; length = Math.Min(2 * length, n))
        {
            var before = forest.Components;
            var starts = Starts();
            var steps = Math.Min(length, 1 + (n / Math.Max(1, starts.Count)) * 4);
            foreach (var start in starts)
            {
                Wander(start, steps, cancellation);
            }

            idle = forest.Components < before ? 0 : idle + Math.Max(n, steps * starts.Count);
        }

        return forest.Components == 1 ? forest.Edges() : null;
    }

    /// <summary>The free ports outside the largest component, and about as many from inside it, which may have most.</summary>
    private List<int> Starts()
    {
        var sets = new DisjointSets(instance.VertexCount);
        foreach (var (u, v) in forest.Edges())
        {
            sets.Join(u, v);
        }

        var vertices = Enumerable.Range(0, instance.VertexCount);
        var largest = sets.Find(vertices.MaxBy(sets.SizeOf));
        var open = vertices.Where(forest.HasFreePort).ToLookup(v => sets.Find(v) == largest);
        List<int> starts = [.. open[false]], inside = [.. open[true]];
        for (var wanted = Math.Min(inside.Count, starts.Count + 1); wanted > 0; wanted--)
        {
            starts.Add(inside[random.Next(inside.Count)]);
        }

        return starts;
    }

    private void Wander(int open, long steps, CancellationToken cancellation)
    {
        for (; steps > 0 && open != None && forest.HasFreePort(open) && forest.Components > 1; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            var place = Choose(open);
            if (place == None)
            {
                return;
            }

            open = RandomExchange.Step(forest, open, instance.Neighbours(open)[place], instance.NeighbourCosts(open)[place], ref random);
            forest.Commit();
        }
    }

    /// <summary>The place of a neighbour that joins two components, or else of a random one that is not yet adjacent.</summary>
    private int Choose(int open)
    {
        var neighbours = instance.Neighbours(open);
        var (chosen, seen, first) = (None, 0, random.Next(neighbours.Length));
        for (var i = 0; i < Math.Min(NeighboursSeen, neighbours.Length); i++)
        {
            var place = (first + i) % neighbours.Length;
            if (forest.Find(open, neighbours[place]) == None)
            {
                if (forest.HasFreePort(neighbours[place]) && !forest.Paths.Connected(open, neighbours[place]))
                {
                    return place;
                }

                chosen = random.Next(++seen) == 0 ? place : chosen;
            }
        }

        return chosen;
    }
}
