namespace Workbench.Toolkit;

/// <summary>The plain minimum spanning tree, which ignores the degree limits.</summary>
public static class SpanningTree
{
    /// <summary>A cheapest spanning tree, or null if the graph is not connected.</summary>
    public static Edge[]? Minimum(Instance instance) => instance.IsComplete ? Prim(instance) : Kruskal(instance);

    private static Edge[] Prim(Instance instance)
    {
        var n = instance.VertexCount;
        var (tree, row, nearest, inside) = (new Edge[n - 1], new long[n], new WeightedEdge[n], new bool[n]);
        Array.Fill(nearest, new WeightedEdge(0, 0, Instance.NoEdge));
        for (int size = 0, last = 0; size < n - 1; size++)
        {
            inside[last] = true;
            instance.CopyRow(last, row);
            var next = -1;
            for (var v = 0; v < n; v++)
            {
                if (!inside[v])
                {
                    nearest[v] = row[v] < nearest[v].Cost ? new WeightedEdge(last, v, row[v]) : nearest[v];
                    next = next < 0 || nearest[v].Cost < nearest[next].Cost ? v : next;
                }
            }

            tree[size] = new Edge(nearest[next].U, next);
            last = next;
        }

        return tree;
    }

    private static Edge[]? Kruskal(Instance instance)
    {
        var sets = new DisjointSets(instance.VertexCount);
        Edge[] tree = [.. instance.Edges().OrderBy(e => e.Cost).Where(e => sets.Join(e.U, e.V)).Select(e => new Edge(e.U, e.V))];
        return tree.Length == instance.VertexCount - 1 ? tree : null;
    }
}
