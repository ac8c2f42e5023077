using Workbench.Toolkit;
using Workbench.Toolkit.Moves;

namespace Workbench.Engine;

/// <summary>
/// Partition crossover. The edges on which two legal trees differ fall into patches that share no vertex, so each patch can be taken
/// from either tree without breaking a limit. The child takes the cheaper side of every patch where that leaves a tree.
/// </summary>
internal static class Crossover
{
    /// <summary>A legal tree that is no dearer than either.</summary>
    public static Edge[] Of(Instance instance, Edge[] first, Edge[] second)
    {
        var (mine, theirs) = (Without(first, second), Without(second, first));
        var sets = new DisjointSets(instance.VertexCount);
        foreach (var (u, v) in (Edge[])[.. mine, .. theirs])
        {
            sets.Join(u, v);
        }

        var (patchAt, patches, whole) = (new Patch?[instance.VertexCount], new List<Patch>(), new Patch());
        for (var i = 0; i < 2 * mine.Length; i++)
        {
            var edge = i < mine.Length ? mine[i] : theirs[i - mine.Length];
            if (patchAt[sets.Find(edge.U)] is null)
            {
                patches.Add(patchAt[sets.Find(edge.U)] = new Patch());
            }

            patchAt[sets.Find(edge.U)]!.Add(instance, edge, ofFirst: i < mine.Length);
            whole.Add(instance, edge, ofFirst: i < mine.Length);
        }

        if (patches.Count < 2)
        {
            return whole.Saving > 0 ? second : first;
        }

        // A patch that fails in one tree may fit the other, so each takes what it can.
        var (one, other) = (new WorkingForest(instance, first), new WorkingForest(instance, second));
        Take(one, patches.FindAll(patch => patch.Saving > 0), forwards: true);
        Take(other, patches.FindAll(patch => patch.Saving < 0), forwards: false);
        return (one.Cost < other.Cost ? one : other).Edges();
    }

    /// <summary>The edges of a tree that another lacks.</summary>
    private static Edge[] Without(Edge[] tree, Edge[] other)
    {
        // Peeling leaves gives each vertex of the other tree its parent.
        var (degrees, parents) = (new int[other.Length + 1], new int[other.Length + 1]);
        foreach (var (u, v) in other)
        {
            (degrees[u], degrees[v], parents[u], parents[v]) = (degrees[u] + 1, degrees[v] + 1, parents[u] ^ v, parents[v] ^ u);
        }

        for (var start = 1; start < degrees.Length; start++)
        {
            for (var v = start; v != 0 && degrees[v] == 1; v = parents[v])
            {
                (degrees[v], degrees[parents[v]], parents[parents[v]]) = (0, degrees[parents[v]] - 1, parents[parents[v]] ^ v);
            }
        }

        return Array.FindAll(tree, edge => parents[edge.U] != edge.V && parents[edge.V] != edge.U);
    }

    private static void Take(WorkingForest forest, List<Patch> patches, bool forwards)
    {
        // One patch may make way for another.
        for (var taken = 1; taken > 0;)
        {
            taken = patches.RemoveAll(
                patch => forwards ? TrySwap(forest, patch.First, patch.Second) : TrySwap(forest, patch.Second, patch.First));
        }
    }

    private static bool TrySwap(WorkingForest forest, List<WeightedEdge> dropped, List<WeightedEdge> added)
    {
        forest.Commit();
        dropped.ForEach(edge => forest.Remove(edge.U, edge.V));
        var fits = dropped.Count == added.Count;
        for (var i = 0; fits && i < added.Count; i++)
        {
            if (fits = !forest.Paths.Connected(added[i].U, added[i].V))
            {
                forest.Add(added[i].U, added[i].V, added[i].Cost);
            }
        }

        forest.RollBack(fits ? forest.Journal.Length : 0);
        return fits;
    }

    private sealed class Patch
    {
        public List<WeightedEdge> First { get; } = [];

        public List<WeightedEdge> Second { get; } = [];

        /// <summary>How much less the second tree's edges cost.</summary>
        public long Saving { get; private set; }

        public void Add(Instance instance, Edge edge, bool ofFirst)
        {
            var cost = instance.Cost(edge.U, edge.V);
            (ofFirst ? First : Second).Add(new WeightedEdge(edge.U, edge.V, cost));
            Saving += ofFirst ? cost : -cost;
        }
    }
}
