using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>The same instance with points that lie close numbered close, so that local work stays in the cache.</summary>
internal sealed class Renumbering
{
    private const int LeastVertices = 2000;

    private readonly int[]? original;

    public Renumbering(Instance instance)
    {
        Instance = instance;

        // On the globe the last bit of a cost may depend on which end has the lower number.
        if (instance.Points is { Count: >= LeastVertices, Metric: not (Metric.GreatCircle or Metric.TsplibGeographic) } points)
        {
            original = Proximity.For(instance).Order.ToArray();
            var moved = new PointSet(Reorder(points.X), Reorder(points.Y), Reorder(points.Z), points.Metric, points.Decimals);
            Instance = Instance.FromPoints(moved, Reorder(instance.Limits));
        }
    }

    public Instance Instance { get; }

    /// <summary>A tree in the numbers of the instance that was given.</summary>
    public Edge[] Restore(Edge[] tree) =>
        original is null ? tree : Array.ConvertAll(tree, edge => new Edge(original[edge.U], original[edge.V]));

    private T[] Reorder<T>(ReadOnlySpan<T> values)
    {
        var reordered = new T[values.Length];
        for (var v = 0; v < values.Length; v++)
        {
            reordered[v] = values[original![v]];
        }

        return reordered;
    }
}
