namespace Workbench.Engine;

/// <summary>
/// Nested clusters of vertices that lie close: the components of each round of Borůvka's method. The first clusters are the single
/// vertices, every cluster comes before its parent, and the last holds them all.
/// </summary>
internal static class Nesting
{
    /// <summary>The parent of every cluster but the last.</summary>
    public static int[] Parents(ReadOnlySpan<WeightedEdge> minimumTree)
    {
        var n = minimumTree.Length + 1;
        var (edges, parents, cheapest, count) = (minimumTree.ToArray(), new int[2 * n], new int[2 * n], n);
        for (int first = 0, left = edges.Length; left > 0;)
        {
            var end = count;
            cheapest.AsSpan(first..end).Fill(-1);
            for (var e = 0; e < left; e++)
            {
                foreach (var cluster in (ReadOnlySpan<int>)[edges[e].U, edges[e].V])
                {
                    cheapest[cluster] = cheapest[cluster] < 0 || edges[e].Cost < edges[cheapest[cluster]].Cost ? e : cheapest[cluster];
                }
            }

            int Across(int cluster) => edges[cheapest[cluster]].U ^ edges[cheapest[cluster]].V ^ cluster;
            for (; first < end; first++)
            {
                var top = first;
                while (parents[top] == 0 && Across(Across(top)) != top)
                {
                    top = Across(top);
                }

                parents[top] = parents[top] == 0 ? parents[Across(top)] = count++ : parents[top];
                for (var cluster = first; parents[cluster] == 0; cluster = Across(cluster))
                {
                    parents[cluster] = parents[top];
                }
            }

            var kept = 0;
            foreach (var (u, v, cost) in edges.AsSpan(0, left))
            {
                edges[kept] = new WeightedEdge(parents[u], parents[v], cost);
                kept += parents[u] != parents[v] ? 1 : 0;
            }

            left = kept;
        }

        return parents[..(count - 1)];
    }
}
