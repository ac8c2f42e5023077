using Workbench.Data;

namespace Workbench.Host.Execution;

/// <summary>What the checker found: a tree with its costs, or the first fault.</summary>
public sealed record CheckedTree(IReadOnlyList<TreeEdge>? Edges, long Cost, string? Fault);

/// <summary>Decides whether edges are a legal tree. It shares no code with any solver, so that no bug can hide in both.</summary>
public static class TreeChecker
{
    /// <param name="instance">The instance, which alone says what each edge costs.</param>
    /// <param name="edges">The edges to check.</param>
    /// <param name="names">What to call the vertices in a fault. Without names they are counted from 1.</param>
    public static CheckedTree Check(Instance instance, ReadOnlySpan<Edge> edges, IReadOnlyList<string>? names = null)
    {
        var n = instance.VertexCount;
        if (edges.Length != n - 1)
        {
            return Fail(WrongCount(edges.Length, n));
        }

        var (tree, degree, part) = (new TreeEdge[n - 1], new int[n], new int[n]);
        for (var v = 0; v < n; v++)
        {
            part[v] = v;
        }

        long total = 0;
        for (var i = 0; i < edges.Length; i++)
        {
            var (u, v) = edges[i];
            if ((uint)u >= n || (uint)v >= n)
            {
                return Fail($"The edge {u + 1L}-{v + 1L} names a vertex outside 1 to {n} (0 to {n - 1} in a plugin's code).");
            }

            var cost = instance.Cost(u, v);
            var (first, second) = (Root(part, u), Root(part, v));
            if (cost == Instance.NoEdge || first == second)
            {
                var fault = u == v ? "joins a vertex to itself"
                    : cost == Instance.NoEdge ? "does not exist in the instance"
                    : "closes a cycle";
                return Fail($"The edge {Name(u)}-{Name(v)} {fault}.");
            }

            part[first] = second;
            degree[u]++;
            degree[v]++;
            total += cost;
            tree[i] = new TreeEdge(u, v, cost);
        }

        for (var v = 0; v < n; v++)
        {
            if (degree[v] > instance.Limits[v])
            {
                return Fail($"Vertex {Name(v)} has degree {degree[v]}, over its limit of {instance.Limits[v]}.");
            }
        }

        if (!instance.Required.IsEmpty)
        {
            var held = tree.Select(edge => new Edge(Math.Min(edge.U, edge.V), Math.Max(edge.U, edge.V))).ToHashSet();
            foreach (var edge in instance.Required)
            {
                if (!held.Contains(edge))
                {
                    return Fail($"The required edge {Name(edge.U)}-{Name(edge.V)} is missing.");
                }
            }
        }

        return new CheckedTree(tree, total, null);

        string Name(int vertex) => names is null ? $"{vertex + 1}" : $"'{names[vertex]}'";
    }

    internal static string WrongCount(int edges, int vertices) =>
        $"The tree has {edges} edges, but {vertices} vertices need {vertices - 1}.";

    private static CheckedTree Fail(string fault) => new(null, 0, fault);

    private static int Root(int[] part, int vertex)
    {
        while (part[vertex] != vertex)
        {
            vertex = part[vertex] = part[part[vertex]];
        }

        return vertex;
    }
}
