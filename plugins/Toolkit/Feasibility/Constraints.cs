using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit;

/// <summary>The obstacles that only required edges and rules for points can raise.</summary>
public static class Constraints
{
    /// <summary>The ports that the required edges leave at each vertex, which are negative where they pass its limit.</summary>
    public static int[] FreePorts(Instance instance)
    {
        var free = instance.Limits.ToArray();
        foreach (var (u, v) in instance.Required)
        {
            free[u]--;
            free[v]--;
        }

        return free;
    }

    internal static Obstacle? Overload(Instance instance) =>
        !instance.Required.IsEmpty && FreePorts(instance) is var free && Array.FindIndex(free, ports => ports < 0) is >= 0 and var v
            ? new Obstacle(ObstacleKind.TooManyRequired, [v], instance.Limits[v] - free[v], instance.Limits[v])
            : null;

    /// <summary>For points, whose edges are too many to walk along.</summary>
    internal static Obstacle? CutOff(Instance instance) => instance.IsComplete ? null : Apart(instance, ObstacleKind.CutOff, []);

    internal static Obstacle? Stranded(Instance instance) => instance.Required.IsEmpty
        ? null
        : Apart(instance, ObstacleKind.BehindRequired, Array.ConvertAll(FreePorts(instance), free => free > 0 ? 0 : Proximity.Hidden));

    /// <summary>The vertices that the largest part cannot reach by required edges and by those between vertices not hidden.</summary>
    private static Obstacle? Apart(Instance instance, ObstacleKind kind, long[] prices)
    {
        var (parts, vertices) = (new DisjointSets(instance.VertexCount), Enumerable.Range(0, instance.VertexCount));
        foreach (var (u, v) in SpanningTree.Forest(Proximity.For(instance), prices, CancellationToken.None))
        {
            parts.Join(u, v);
        }

        var largest = parts.Find(vertices.MaxBy(parts.SizeOf));
        return parts.SizeOf(largest) == instance.VertexCount
            ? null
            : new Obstacle(kind, [.. vertices.Where(v => parts.Find(v) != largest)]);
    }
}
