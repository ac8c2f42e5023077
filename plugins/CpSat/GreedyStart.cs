namespace Workbench.Solvers.CpSat;

/// <summary>Prim's method within the limits, which gives the search a tree to beat.</summary>
internal static class GreedyStart
{
    /// <summary>The edges from parent to child, from vertex 0 outwards, or null if it ran into a dead end.</summary>
    public static Edge[]? Grow(Instance instance)
    {
        var n = instance.VertexCount;
        var around = instance.Edges().SelectMany(e => new[] { e, new(e.V, e.U, e.Cost) }).ToLookup(e => e.U);
        var (ports, inside, tree) = (instance.Limits.ToArray(), new bool[n], new List<Edge>());
        var frontier = new PriorityQueue<Edge, (bool, bool, long)>();
        foreach (var (u, v) in instance.Required)
        {
            ports[u]--;
            ports[v]--;
        }

        // Required edges come first, on the ports set aside for them. Leaves come last, since each takes a port and brings none.
        void Enter(int vertex)
        {
            inside[vertex] = true;
            frontier.EnqueueRange(
                around[vertex].Select(e => (new Edge(e.U, e.V), (!instance.IsRequired(e.U, e.V), instance.Limits[e.V] == 1, e.Cost))));
        }

        Enter(0);
        while (tree.Count < n - 1 && frontier.TryDequeue(out var edge, out _))
        {
            var needed = instance.IsRequired(edge.U, edge.V) ? 0 : 1;
            if (!inside[edge.V] && ports[edge.U] >= needed && ports[edge.V] >= needed)
            {
                ports[edge.U] -= needed;
                ports[edge.V] -= needed;
                tree.Add(edge);
                Enter(edge.V);
            }
        }

        return tree.Count == n - 1 ? [.. tree] : null;
    }
}
