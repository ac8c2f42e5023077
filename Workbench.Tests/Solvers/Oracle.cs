namespace Workbench.Tests.Solvers;

/// <summary>The truth about small instances, by methods that no solver uses.</summary>
internal static class Oracle
{
    /// <summary>
    /// The optimum, or null where no tree exists, by dynamic programming over vertex subsets. It takes 3^n steps for each
    /// vertex and port, so it serves up to about 12 vertices.
    /// </summary>
    public static long? Optimum(Instance instance)
    {
        const long None = Instance.NoEdge;

        // More than any small tree costs. Each edge that is not required pays it, so the cheapest tree has all the required ones it can.
        const long Toll = 100_000_000_000_000;
        var (n, required) = (instance.VertexCount, instance.Required.ToArray());
        var costs = new long[n, n];
        for (var (u, v) = (0, 0); u < n; (u, v) = v + 1 < n ? (u, v + 1) : (u + 1, 0))
        {
            costs[u, v] = instance.Cost(u, v) + (required.Contains(new Edge(Math.Min(u, v), Math.Max(u, v))) ? 0 : Toll);
        }

        var limits = instance.Limits.ToArray().Select(limit => Math.Min(limit, n - 1)).ToArray();

        // below[set, v, c]: hang the vertices of the set under v, which is outside it, with at most c children.
        // branch[set, v]: the same with exactly one child.
        var below = new long[1 << n, n, n];
        var branch = new long[1 << n, n];
        for (var set = 1; set < 1 << n; set++)
        {
            for (var v = 0; v < n; v++)
            {
                if ((set >> v & 1) == 1)
                {
                    continue;
                }

                branch[set, v] = below[set, v, 0] = None;
                for (var child = 0; child < n; child++)
                {
                    if ((set >> child & 1) == 1 && limits[child] > 0)
                    {
                        branch[set, v] =
                            Math.Min(branch[set, v], costs[v, child] + below[set ^ (1 << child), child, limits[child] - 1]);
                    }
                }

                for (var children = 1; children <= limits[v]; children++)
                {
                    var best = None;
                    for (var part = set; part > 0; part = (part - 1) & set)
                    {
                        best = Math.Min(best, branch[part, v] + below[set ^ part, v, children - 1]);
                    }

                    below[set, v, children] = best;
                }
            }
        }

        var optimum = below[(1 << n) - 2, 0, limits[0]] - ((n - 1 - required.Length) * Toll);
        return optimum < Toll ? optimum : null;
    }

    /// <summary>The cost of a tree, after asserting that it spans the instance within its limits and holds its required edges.</summary>
    public static long CostOfLegalTree(Instance instance, ReadOnlySpan<Edge> edges)
    {
        var n = instance.VertexCount;
        Assert.Equal(n - 1, edges.Length);
        var (degree, others) = (new int[n], new int[n]);
        long total = 0;
        foreach (var (u, v) in edges)
        {
            if (instance.Cost(u, v) == Instance.NoEdge || ++degree[u] > instance.Limits[u] || ++degree[v] > instance.Limits[v])
            {
                Assert.Fail($"The edge {u}-{v} does not exist or breaks a limit.");
            }

            total += instance.Cost(u, v);
            others[u] ^= v;
            others[v] ^= u;
        }

        if (!instance.Required.IsEmpty)
        {
            var held = edges.ToArray().Select(edge => new Edge(Math.Min(edge.U, edge.V), Math.Max(edge.U, edge.V))).ToHashSet();
            Assert.True(held.IsSupersetOf(instance.Required.ToArray()), "A required edge is missing.");
        }

        // Peeling leaves removes every edge exactly when there is no cycle.
        var peeled = 0;
        for (var start = 0; start < n; start++)
        {
            for (var leaf = start; degree[leaf] == 1; leaf = others[leaf], peeled++)
            {
                degree[leaf]--;
                degree[others[leaf]]--;
                others[others[leaf]] ^= leaf;
            }
        }

        Assert.True(peeled == n - 1, "The edges hold a cycle.");
        return total;
    }
}
