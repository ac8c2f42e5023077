namespace Workbench.Toolkit;

/// <summary>Tests, in about linear time, for the simple reasons why no legal tree can exist.</summary>
public static class Feasibility
{
    /// <summary>
    /// An obstacle, or null if none is found. On a complete graph null means that a tree exists. On any other the question
    /// is NP-complete, and null leaves it open.
    /// </summary>
    public static Obstacle? FindObstacle(Instance instance)
    {
        if (instance.VertexCount == 1)
        {
            return null;
        }

        if (Constraints.Overload(instance) is { } overload)
        {
            return overload;
        }

        return instance.Form != InstanceForm.Sparse
            ? Constraints.CutOff(instance) ?? ZeroLimit(instance) ?? Constraints.Stranded(instance) ?? TooFewPorts(instance)
            : Unreachable(instance, ObstacleKind.CutOff) ?? ZeroLimit(instance) ?? Constraints.Stranded(instance) ?? TooFewPorts(instance)
                ?? Unreachable(instance, ObstacleKind.BehindLeaves) ?? OverloadedCutVertex(instance);
    }

    /// <summary>The most edges that a vertex can have in a tree: its limit, or its edges if they are fewer.</summary>
    public static int UsablePorts(Instance instance, int vertex) =>
        Math.Min(
            instance.Limits[vertex], instance.Form == InstanceForm.Sparse ? instance.Neighbours(vertex).Length : instance.VertexCount - 1);

    private static Obstacle? ZeroLimit(Instance instance) => instance.Limits.Contains(0) ? ListZeroLimits(instance) : null;

    private static Obstacle ListZeroLimits(Instance instance) =>
        new(ObstacleKind.ZeroLimit, [.. Enumerable.Range(0, instance.VertexCount).Where(v => instance.Limits[v] == 0)]);

    private static Obstacle? TooFewPorts(Instance instance)
    {
        long needed = 2L * (instance.VertexCount - 1), available = 0;
        for (var v = 0; v < instance.VertexCount; v++)
        {
            available += UsablePorts(instance, v);
        }

        return available < needed ? new Obstacle(ObstacleKind.TooFewPorts, [], needed, available) : null;
    }

    /// <summary>The vertices that the largest part cannot reach, by any path or by one that passes no vertex of limit 1.</summary>
    private static Obstacle? Unreachable(Instance instance, ObstacleKind kind)
    {
        var n = instance.VertexCount;
        var limits = instance.Limits;
        var leastToPass = kind == ObstacleKind.BehindLeaves ? 2 : 0;
        var parts = new DisjointSets(n);
        var largest = -1;
        for (var u = 0; u < n; u++)
        {
            if (limits[u] >= leastToPass)
            {
                foreach (var v in instance.Neighbours(u))
                {
                    _ = limits[v] >= leastToPass && parts.Join(u, v);
                }

                largest = largest < 0 || parts.SizeOf(u) > parts.SizeOf(largest) ? u : largest;
            }
        }

        var reached = new bool[n];
        for (var u = 0; u < n; u++)
        {
            if (parts.Find(u) == parts.Find(largest))
            {
                reached[u] = true;
                foreach (var v in instance.Neighbours(u))
                {
                    reached[v] = true;
                }
            }
        }

        return Array.IndexOf(reached, false) < 0 ? null : new Obstacle(kind, [.. Enumerable.Range(0, n).Where(v => !reached[v])]);
    }

    /// <summary>
    /// The vertices of limit 2 or more must form a tree by themselves, so each needs an edge for every block of theirs that it
    /// lies in, and one for every vertex of limit 1 that has nowhere else to hang.
    /// </summary>
    private static Obstacle? OverloadedCutVertex(Instance instance)
    {
        var limits = instance.Limits;
        var parts = CountInnerBlocks(instance);
        for (var leaf = 0; leaf < limits.Length; leaf++)
        {
            if (limits[leaf] == 1 && OnlyInnerNeighbour(instance, leaf) is >= 0 and var host)
            {
                parts[host]++;
            }
        }

        for (var v = 0; v < limits.Length; v++)
        {
            if (parts[v] > limits[v])
            {
                return new Obstacle(ObstacleKind.OverloadedCutVertex, [v], parts[v], limits[v]);
            }
        }

        return null;
    }

    private static int OnlyInnerNeighbour(Instance instance, int leaf)
    {
        var (found, count) = (-1, 0);
        foreach (var v in instance.Neighbours(leaf))
        {
            if (instance.Limits[v] > 1)
            {
                (found, count) = (v, count + 1);
            }
        }

        return count == 1 ? found : -1;
    }

    /// <summary>Hopcroft and Tarjan's depth-first search, on the vertices of limit 2 or more.</summary>
    private static int[] CountInnerBlocks(Instance instance)
    {
        var limits = instance.Limits;
        var n = limits.Length;
        int[] blocks = new int[n], entered = new int[n], low = new int[n], parent = new int[n], tried = new int[n];
        var u = limits.IndexOfAnyExcept(1);
        var clock = entered[u] = low[u] = 1;
        for (parent[u] = -1; u >= 0;)
        {
            var neighbours = instance.Neighbours(u);
            if (tried[u] == neighbours.Length)
            {
                if (parent[u] is >= 0 and var above)
                {
                    low[above] = Math.Min(low[above], low[u]);
                    blocks[above] += low[u] >= entered[above] ? 1 : 0;
                }

                u = parent[u];
            }
            else if (neighbours[tried[u]++] is var v && entered[v] > 0)
            {
                low[u] = Math.Min(low[u], entered[v]);
            }
            else if (limits[v] > 1)
            {
                entered[v] = low[v] = ++clock;
                (blocks[v], parent[v], u) = (1, u, v);
            }
        }

        return blocks;
    }
}
