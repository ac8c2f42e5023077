namespace Workbench.Abstractions;

/// <summary>Where the edges between points depart from their metric. It takes no memory for a pair that it does not name.</summary>
internal sealed class PointRules
{
    // The forbidden pairs at NoEdge and the free ones at 0.
    private readonly Adjacency exceptions;

    public PointRules(int n, long longest, ReadOnlySpan<Edge> forbidden, ReadOnlySpan<Edge> free)
    {
        (Longest, Forbidden, Free) = (longest, EdgeSet.Sorted(forbidden, n), EdgeSet.Sorted(free, n));
        exceptions = Adjacency.FromEdges(
            [.. Forbidden.Select(e => new WeightedEdge(e.U, e.V, Instance.NoEdge)), .. Free.Select(e => new WeightedEdge(e.U, e.V, 0))], n);
    }

    public long Longest { get; }

    public Edge[] Forbidden { get; }

    public Edge[] Free { get; }

    public bool RemoveEdges => Longest != Instance.NoEdge || Forbidden.Length > 0;

    public long Cost(int u, int v, long distance) =>
        exceptions.Neighbours(u).BinarySearch(v) is >= 0 and var place ? exceptions.Costs(u)[place]
        : distance <= Longest ? distance
        : Instance.NoEdge;
}
