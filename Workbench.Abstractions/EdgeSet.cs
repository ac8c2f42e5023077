namespace Workbench.Abstractions;

/// <summary>A set of edges as an array, with U less than V, ordered by U and then V.</summary>
internal static class EdgeSet
{
    public static Edge[] Sorted(ReadOnlySpan<Edge> edges, int n)
    {
        var (sorted, keys) = (new Edge[edges.Length], new long[edges.Length]);
        for (var i = 0; i < edges.Length; i++)
        {
            var (u, v) = edges[i];
            RequireEnds(u, v, n);
            (sorted[i], keys[i]) = (new Edge(Math.Min(u, v), Math.Max(u, v)), Key(u, v));
        }

        Array.Sort(keys, sorted);
        return sorted;
    }

    public static bool Contains(Edge[] sorted, int u, int v)
    {
        var (key, low, high) = (Key(u, v), 0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Key(sorted[middle].U, sorted[middle].V) < key ? (middle + 1, high) : (low, middle);
        }

        return low < sorted.Length && Key(sorted[low].U, sorted[low].V) == key;
    }

    public static void RequireEnds(int u, int v, int n)
    {
        if ((uint)u >= n || (uint)v >= n || u == v)
        {
            throw new ArgumentException($"The edge {u}-{v} does not join two different vertices from 0 to {n - 1}.");
        }
    }

    public static void RequireForest(Edge[] edges, int n)
    {
        int[] parents = [.. Enumerable.Range(0, n)];
        foreach (var (u, v) in edges)
        {
            var (first, second) = (Root(u), Root(v));
            parents[first] = first != second
                ? second
                : throw new ArgumentException($"The required edge {u}-{v} is given twice, or closes a cycle.");
        }

        int Root(int vertex)
        {
            while (parents[vertex] != vertex)
            {
                vertex = parents[vertex] = parents[parents[vertex]];
            }

            return vertex;
        }
    }

    private static long Key(int u, int v) => ((long)Math.Min(u, v) << 32) + Math.Max(u, v);
}
