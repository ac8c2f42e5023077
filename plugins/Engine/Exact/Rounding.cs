using Workbench.Engine.Separation;
using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>The spanning tree that is nearest to a linear program's solution. It may pass some limits, but keeps every leaf a leaf.</summary>
internal static class Rounding
{
    /// <summary>Gives null if the core's edges hold no such tree.</summary>
    public static Edge[]? Tree(Support support, ReadOnlySpan<int> limits, ref SplitMix random)
    {
        var (residue, k, edges) = (support.Residue, support.Residue.VertexCount, support.Core.Edges[..]);
        var keys = new double[edges.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = support.Values[k + i] > Support.Tolerance ? -support.Values[k + i] * (1 + (0.2 * random.NextDouble())) : residue.Key(edges[i]);
        }

        Array.Sort(keys, edges);
        var (joined, degrees, chosen) = (new DisjointSets(residue.Parts.Count), new int[k], new List<int>());

        // The solution's own edges go in within the limits, then past them, and only then any others.
        for (var pass = 0; pass < 2; pass++)
        {
            for (var i = 0; i < edges.Length && (pass > 0 || keys[i] < 0); i++)
            {
                var (u, v) = residue.Ends[edges[i]];
                if (HasRoom(u, pass, limits) && HasRoom(v, pass, limits) && joined.Join(residue.Parts.Of[u], residue.Parts.Of[v]))
                {
                    (degrees[u], degrees[v]) = (degrees[u] + 1, degrees[v] + 1);
                    chosen.Add(edges[i]);
                }
            }
        }

        return chosen.Count == residue.EdgesNeeded ? residue.Complete([.. chosen]) : null;

        bool HasRoom(int v, int pass, ReadOnlySpan<int> limits) =>
            degrees[v] < residue.Terminals[v].Most || (pass > 0 && limits[residue.Terminals[v].Vertex] > 1);
    }
}
