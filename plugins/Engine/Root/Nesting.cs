namespace Workbench.Engine;

/// <summary>
/// Nested clusters of vertices that lie close: the components of the rounds of Borůvka's method, where a cluster waits while the one
/// that it would join is still forming on a much finer scale. So a town that lies apart is always a cluster.
/// </summary>
internal static class Nesting
{
    private const double Finer = 3;

    /// <summary>
    /// The parent of every cluster but the last, which holds them all. The first are the single vertices, and each precedes its parent.
    /// </summary>
    public static int[] Parents(ReadOnlySpan<WeightedEdge> minimumTree)
    {
        var n = minimumTree.Length + 1;
        var (edges, costs, parents, exits, count) = (new Edge[n - 1], new long[n - 1], new int[2 * n], new long[2 * n], n);
        for (var e = 0; e < edges.Length; e++)
        {
            (edges[e], costs[e]) = (new Edge(minimumTree[e].U, minimumTree[e].V), minimumTree[e].Cost);
        }

        Array.Sort(costs, edges);
        for (var (left, least) = (edges.Length, costs[0]); left > 0;)
        {
            for (var e = left - 1; e >= 0; e--)
            {
                exits[edges[e].U] = exits[edges[e].V] = costs[e] - least;
            }

            // Each cluster meets its cheapest edge first. The far end has then met its own.
            for (var e = 0; e < left; e++)
            {
                var (a, b) = edges[e];
                (a, b) = exits[a] > exits[b] || parents[b] > 0 ? (a, b) : (b, a);
                if (parents[a] == 0 && costs[e] - least == exits[a] && exits[a] <= Finer * exits[b])
                {
                    parents[a] = parents[b] = parents[b] > 0 ? parents[b] : count++;
                }
            }

            var kept = 0;
            for (var e = 0; e < left; e++)
            {
                var (u, v) = edges[e];
                (edges[kept], costs[kept]) = (new Edge(parents[u] > 0 ? parents[u] : u, parents[v] > 0 ? parents[v] : v), costs[e]);
                kept += edges[kept].U != edges[kept].V ? 1 : 0;
            }

            left = kept;
        }

        return parents[..(count - 1)];
    }
}
