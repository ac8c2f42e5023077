using System.Numerics;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// The cheapest tree among some edges under prices on the open vertices, all in fixed point. It holds the required edges and keeps
/// the leaves as leaves. An edge's key is its cost plus the prices of its ends. Its reduced cost is its key less that of the dearest
/// edge that it could replace, which is found in constant time.
/// </summary>
internal sealed class PricedTree
{
    public const int FractionBits = 16;
    public const long Unit = 1L << FractionBits;

    /// <summary>In units of cost. With prices up to this, and costs below 2^40, every key is below <see cref="Never"/>.</summary>
    public const double MostPrice = 1L << 42;

    /// <summary>An edge that could replace only required ones has at least this reduced cost, and any other has less.</summary>
    public const long Never = 1L << 60;

    private readonly Ports ports;

    // The key of each leaf's edge.
    private readonly long[] hungAt;

    // Kruskal's merges lay the inner parts in a row. Level k holds the greatest key among 2^k gaps of it, from each place.
    private readonly long[][] levels;
    private int count;

    /// <summary>The edges must hold such a tree. Those that the ports do not allow are passed over.</summary>
    public PricedTree(Ports ports, ReadOnlySpan<WeightedEdge> edges, long[] prices)
    {
        var n = prices.Length;
        (this.ports, Prices, Edges, Places, hungAt) = (ports, prices, new WeightedEdge[n - 1], new int[n], new long[n]);
        ports.Required.CopyTo(Edges, 0);
        count = ports.Required.Length;
        levels = new long[BitOperations.Log2((uint)ports.InnerParts) + 1][];
        levels[0] = JoinInnerParts(edges);
        HangLeaves(edges);
        for (var k = 1; k < levels.Length; k++)
        {
            var (below, half) = (levels[k - 1], 1 << (k - 1));
            var level = levels[k] = new long[ports.InnerParts - (2 * half) + 1];
            for (var i = 0; i < level.Length; i++)
            {
                level[i] = Math.Max(below[i], below[i + half]);
            }
        }
    }

    /// <summary>They are 0 but at open vertices.</summary>
    public long[] Prices { get; }

    /// <summary>The required edges, then those between inner parts in rising order, then those of the leaves.</summary>
    public WeightedEdge[] Edges { get; }

    /// <summary>The place in the row of each vertex that is not a leaf.</summary>
    public int[] Places { get; }

    /// <summary>The Lagrangian value. It bounds every legal tree, provided that no edge has a negative reduced cost.</summary>
    public Int128 Value()
    {
        Int128 value = 0;
        foreach (var (u, v, cost) in Edges)
        {
            value += Key(u, v, cost);
        }

        for (var v = 0; v < Prices.Length; v++)
        {
            value -= Math.BigMul(Prices[v], (long)ports.Limits[v]);
        }

        return value;
    }

    /// <summary>
    /// Prices in units of cost under which a plain minimum spanning tree, given only the required edges, has the same value. Leaves and
    /// full vertices use all their ports in any case, so they can be made too dear for another edge at no loss.
    /// </summary>
    public double[] PlainPrices()
    {
        var (prices, top) = (new double[Prices.Length], 0L);
        foreach (var (u, v, cost) in Edges.AsSpan(ports.Required.Length))
        {
            // Two leaves must not be cheaper to join to each other.
            top = Math.Max(top, Key(u, v, cost) * (ports.IsOpen[u] && ports.IsOpen[v] ? 1 : 2));
        }

        for (var v = 0; v < prices.Length; v++)
        {
            prices[v] = ports.IsOpen[v] ? (double)Prices[v] / Unit : ((top - (ports.IsLeaf(v) ? hungAt[v] : 0)) >> FractionBits) + 2;
        }

        return prices;
    }

    public long Key(int u, int v, long cost) => (cost << FractionBits) + Prices[u] + Prices[v];

    /// <summary>Of an edge that the ports allow.</summary>
    public long ReducedCost(int u, int v, long cost) =>
        Key(u, v, cost) - (ports.IsOpen[v] ? Replaced(u, Places[v], Places[v]) : hungAt[v]);

    /// <summary>The greatest key that an edge could replace, from a vertex to an open one at any of some places.</summary>
    public long Replaced(int from, int firstPlace, int lastPlace)
    {
        if (!ports.IsOpen[from])
        {
            return hungAt[from];
        }

        var (first, last) = (Math.Min(firstPlace, Places[from]), Math.Max(lastPlace, Places[from]));
        var k = BitOperations.Log2((uint)(last - first));
        return first == last ? -Never : Math.Max(levels[k][first], levels[k][last - (1 << k)]);
    }

    private long[] JoinInnerParts(ReadOnlySpan<WeightedEdge> edges)
    {
        var (keys, order, usable) = (new long[edges.Length], new int[edges.Length], 0);
        for (var i = 0; i < edges.Length; i++)
        {
            (keys[usable], order[usable]) = (Key(edges[i].U, edges[i].V, edges[i].Cost), i);
            usable += ports.IsOpen[edges[i].U] & ports.IsOpen[edges[i].V] ? 1 : 0;
        }

        Array.Sort(keys, order, 0, usable);
        var parts = ports.InnerParts;
        var sets = new DisjointSets(parts);
        var (first, last, next, keyAfter) = (new int[parts], new int[parts], new int[parts], new long[parts]);
        for (var part = 0; part < parts; part++)
        {
            first[part] = last[part] = part;
        }

        for (var i = 0; count < ports.Required.Length + parts - 1; i++)
        {
            var (a, b) = (sets.Find(ports.PartOf[edges[order[i]].U]), sets.Find(ports.PartOf[edges[order[i]].V]));
            if (sets.Join(a, b))
            {
                Edges[count++] = edges[order[i]];
                (next[last[a]], keyAfter[last[a]]) = (first[b], keys[i]);
                var root = sets.Find(a);
                (first[root], last[root]) = (first[a], last[b]);
            }
        }

        var (gaps, placeOf) = (new long[parts], new int[ports.Parts]);
        for (int place = 0, part = first[sets.Find(0)]; place < parts; place++, part = next[part])
        {
            (placeOf[part], gaps[place]) = (place, keyAfter[part]);
        }

        for (var v = 0; v < Places.Length; v++)
        {
            Places[v] = placeOf[ports.PartOf[v]];
        }

        return gaps;
    }

    private void HangLeaves(ReadOnlySpan<WeightedEdge> edges)
    {
        Array.Fill(hungAt, Never);
        foreach (var edge in edges)
        {
            var (leaf, host) = ports.IsOpen[edge.U] ? (edge.V, edge.U) : (edge.U, edge.V);
            if (ports.IsLeaf(leaf) && ports.IsOpen[host] && Key(leaf, host, edge.Cost) is var key && key < hungAt[leaf])
            {
                (hungAt[leaf], Edges[count + ports.PartOf[leaf] - ports.InnerParts]) = (key, edge);
            }
        }
    }
}
