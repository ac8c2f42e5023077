namespace Workbench.Engine;

/// <summary>The edges that a search may use, which are a few for each vertex out of all that the instance has.</summary>
internal sealed class EdgeList
{
    /// <summary>
    /// An edge's place shares a 64-bit word with its price, and this many places leave room for the dearest cost.
    /// </summary>
    private const int MostEdges = (1 << 21) - 1;

    private readonly long grain;

    public EdgeList(int vertexCount, WeightedEdge[] edges)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(edges.Length, MostEdges);
        (VertexCount, Edges, LeastCost) = (vertexCount, edges, Instance.MaxCost);
        foreach (var edge in edges)
        {
            LeastCost = Math.Min(LeastCost, edge.Cost);
        }

        for (var i = 0; i < edges.Length && grain != 1; i++)
        {
            for (var rest = edges[i].Cost - LeastCost; rest != 0;)
            {
                (grain, rest) = (rest, grain % rest);
            }
        }

        grain = Math.Max(grain, 1);
    }

    public int VertexCount { get; }

    public WeightedEdge[] Edges { get; }

    public long LeastCost { get; }

    public Edge Ends(int id) => new(Edges[id].U, Edges[id].V);

    /// <summary>
    /// The greatest total up to <paramref name="cost"/> that a tree could have: where costs go in tens, so do trees.
    /// </summary>
    public long RoundDown(long cost)
    {
        var above = cost - (LeastCost * (VertexCount - 1));
        return above < 0 ? cost : cost - (above % grain);
    }
}
