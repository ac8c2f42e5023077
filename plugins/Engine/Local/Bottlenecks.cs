using Workbench.Toolkit;

namespace Workbench.Engine.Local;

/// <summary>
/// The heaviest weight on the path between any two vertices of a fixed tree. It keeps the unions of Kruskal's method by size and
/// uncompressed, so they are logarithmically deep and weights rise towards the root.
/// </summary>
internal sealed class Bottlenecks
{
    private readonly int[] parent;
    private readonly long[] joinedAt;

    /// <summary>Takes the edges of a spanning tree and their weights, which it reorders.</summary>
    public Bottlenecks(ReadOnlySpan<Edge> tree, long[] weights)
    {
        var (n, edges) = (tree.Length + 1, tree.ToArray());
        var sets = new DisjointSets(n);
        (parent, joinedAt) = (new int[n], new long[n]);
        Array.Fill(joinedAt, long.MaxValue);
        Array.Sort(weights, edges);
        for (var e = 0; e < edges.Length; e++)
        {
            int a = sets.Find(edges[e].U), b = sets.Find(edges[e].V);
            sets.Join(a, b);
            var root = sets.Find(a);
            (parent[a ^ b ^ root], joinedAt[a ^ b ^ root]) = (root, weights[e]);
        }
    }

    public long Between(int u, int v)
    {
        var heaviest = 0L;
        while (u != v)
        {
            (u, v) = joinedAt[u] <= joinedAt[v] ? (u, v) : (v, u);
            (heaviest, u) = (joinedAt[u], parent[u]);
        }

        return heaviest;
    }
}
