using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// The few edges at each vertex that a good tree is likely to use. They are ranked by Helsgaun's α, which is their reduced cost: how
/// much dearer the cheapest tree under the prices gets when it must hold the edge.
/// </summary>
internal sealed class Candidates
{
    /// <summary>The most of a vertex's candidates that <see cref="Of"/> gives.</summary>
    public const int Width = 10;

    private const int ToTicks = PricedTree.FractionBits - Proximity.TickBits;

    private readonly Ports ports;
    private readonly PricedTree tree;
    private readonly int[] starts;
    private readonly Candidate[] table;

    /// <summary>Takes different edges that the ports allow.</summary>
    public Candidates(Ports ports, PricedTree tree, ReadOnlySpan<WeightedEdge> edges)
    {
        var n = tree.Prices.Length;
        (this.ports, this.tree, starts, table, Prices) = (ports, tree, new int[n + 1], new Candidate[2 * edges.Length], new long[n]);
        var (alphas, order) = (new long[edges.Length], new int[edges.Length]);
        for (var e = 0; e < edges.Length; e++)
        {
            (alphas[e], order[e]) = (tree.ReducedCost(edges[e].U, edges[e].V, edges[e].Cost), e);
            starts[edges[e].U]++;
            starts[edges[e].V]++;
        }

        for (var v = 0; v < n; v++)
        {
            (starts[v + 1], Prices[v]) = (starts[v + 1] + starts[v], tree.Prices[v] >> ToTicks);
        }

        Array.Sort(alphas, order);
        for (var i = edges.Length - 1; i >= 0; i--)
        {
            var (u, v, cost) = edges[order[i]];
            (table[--starts[u]], table[--starts[v]]) = (new Candidate(v, cost), new Candidate(u, cost));
        }

        for (var v = 0; v < n; v++)
        {
            Prices[v] = ports.IsLeaf(v) ? PriceOfLeaf(v) : Prices[v];
        }
    }

    /// <summary>The prices that ranked them, in ticks.</summary>
    public long[] Prices { get; }

    /// <summary>A vertex's best candidates, in rising order of α. One that required edges fill has none.</summary>
    public ReadOnlySpan<Candidate> Of(int v) => table.AsSpan(starts[v], Math.Min(Width, starts[v + 1] - starts[v]));

    public ReadOnlySpan<Candidate> AllOf(int v) => table.AsSpan(starts[v], starts[v + 1] - starts[v]);

    /// <summary>In ticks. It is 0 for a required edge.</summary>
    public long Alpha(int u, int v, long cost) => ports.Allow(u, v) ? tree.ReducedCost(u, v, cost) >> ToTicks : 0;

    /// <summary>The least price that would keep the vertex a leaf by itself, as far as its candidates show.</summary>
    private long PriceOfLeaf(int leaf)
    {
        var edges = Of(leaf);
        var price = 0L;
        for (var i = 1; i < edges.Length; i++)
        {
            var place = tree.Places[edges[i].Vertex];
            price = Math.Max(price, tree.Replaced(edges[0].Vertex, place, place) - tree.Key(leaf, edges[i].Vertex, edges[i].Cost));
        }

        return price >> ToTicks;
    }
}
