using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>The same instance with points that lie close numbered close, so that local work stays in the cache.</summary>
internal sealed class Renumbering
{
    private const int LeastVertices = 2000;

    // Null where the numbers stay as they were given.
    private readonly int[]? original;
    private readonly int[]? renumbered;

    public Renumbering(Instance instance)
    {
        Instance = instance;

        // On the globe the last bit of a cost may depend on which end has the lower number.
        if (instance.Points is { Count: >= LeastVertices, Metric: not (Metric.GreatCircle or Metric.TsplibGeographic) } points)
        {
            (original, renumbered) = (Proximity.For(instance).Order.ToArray(), new int[points.Count]);
            for (var v = 0; v < original.Length; v++)
            {
                renumbered[original[v]] = v;
            }

            var moved = new PointSet(Apply(points.X), Apply(points.Y), Apply(points.Z), points.Metric, points.Decimals);
            Instance = Instance.FromPoints(moved, Apply(instance.Limits)).WithRequired(Apply(instance.Required))
                .WithPointRules(instance.Longest, Apply(instance.Forbidden), Apply(instance.Free));
        }
    }

    public Instance Instance { get; }

    /// <summary>Edges in the new numbers.</summary>
    public Edge[] Apply(ReadOnlySpan<Edge> edges) => Rename(edges, renumbered);

    /// <summary>A value for each vertex, in the new order.</summary>
    public double[] Apply(ReadOnlySpan<double> values) => Pick(values, original);

    /// <summary>Edges in the numbers of the instance that was given.</summary>
    public Edge[] Restore(Edge[] edges) => original is null ? edges : Rename(edges, original);

    public int Restore(int vertex) => original?[vertex] ?? vertex;

    public double[] Restore(double[] values) => original is null ? values : Pick<double>(values, renumbered);

    private int[] Apply(ReadOnlySpan<int> values) => Pick(values, original);

    private static Edge[] Rename(ReadOnlySpan<Edge> edges, int[]? names)
    {
        var renamed = edges.ToArray();
        for (var i = 0; names is not null && i < edges.Length; i++)
        {
            renamed[i] = new Edge(names[edges[i].U], names[edges[i].V]);
        }

        return renamed;
    }

    private static T[] Pick<T>(ReadOnlySpan<T> values, int[]? places)
    {
        var picked = values.ToArray();
        for (var v = 0; places is not null && v < values.Length; v++)
        {
            picked[v] = values[places[v]];
        }

        return picked;
    }
}
