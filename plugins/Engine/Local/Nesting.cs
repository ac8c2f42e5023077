namespace Workbench.Engine.Local;

/// <summary>
/// Nested clusters of vertices that lie close: the components of each round of Borůvka's method. The first clusters are the single
/// vertices, every cluster comes before its parent, and the last holds them all.
/// </summary>
internal sealed class Nesting
{
    public Nesting(Instance instance, Edge[] minimumTree)
    {
        var n = instance.VertexCount;
        var edges = minimumTree.ToArray();
        Array.Sort(Array.ConvertAll(edges, edge => instance.Cost(edge.U, edge.V)), edges);
        var (parents, sizes, count) = (new int[2 * n], new int[2 * n], n);
        sizes.AsSpan(0, n).Fill(1);
        while (edges.Length > 0)
        {
            // Each cluster meets its cheapest edge first. The far end has then met its own, so it is new or has its parent.
            foreach (var (a, b) in edges)
            {
                var parent = Math.Max(parents[a], parents[b]) is > 0 and var known ? known : count++;
                foreach (var child in (ReadOnlySpan<int>)[a, b])
                {
                    if (parents[child] == 0)
                    {
                        parents[child] = parent;
                        sizes[parent] += sizes[child];
                    }
                }
            }

            edges = [.. edges.Select(edge => new Edge(parents[edge.U], parents[edge.V])).Where(edge => edge.U != edge.V)];
        }

        (Parents, Sizes) = (parents[..(count - 1)], sizes[..count]);
    }

    /// <summary>The parent of every cluster but the last.</summary>
    public int[] Parents { get; }

    public int[] Sizes { get; }
}
