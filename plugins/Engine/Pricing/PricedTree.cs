using System.Numerics;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// A spanning tree under prices on the vertices, all in fixed point. An edge's key is its cost plus the prices of its ends. Its
/// reduced cost is its key less the greatest key on the tree's path between those ends, which is found in constant time.
/// </summary>
internal sealed class PricedTree
{
    public const int FractionBits = 16;

    public const long Unit = 1L << FractionBits;

    /// <summary>With prices up to this, and costs below 2^40, no sum of a few keys overflows.</summary>
    private const long MostPrice = 1L << 58;

    // Kruskal's merges lay the vertices in a row. Level k holds the greatest key among 2^k gaps of it, from each place.
    private readonly long[][] levels;

    /// <summary>Takes the cheapest spanning tree among <paramref name="edges"/>, which must hold one.</summary>
    public PricedTree(ReadOnlySpan<WeightedEdge> edges, long[] prices)
    {
        var n = prices.Length;
        (Prices, Edges, Places) = (prices, new WeightedEdge[n - 1], new int[n]);
        var (keys, order) = (new long[edges.Length], new int[edges.Length]);
        for (var i = 0; i < keys.Length; i++)
        {
            (keys[i], order[i]) = (Key(edges[i].U, edges[i].V, edges[i].Cost), i);
        }

        Array.Sort(keys, order);
        levels = new long[BitOperations.Log2((uint)n) + 1][];
        levels[0] = LayOut(edges, keys, order);
        for (var k = 1; k < levels.Length; k++)
        {
            var (below, half) = (levels[k - 1], 1 << (k - 1));
            var level = levels[k] = new long[n - (2 * half) + 1];
            for (var i = 0; i < level.Length; i++)
            {
                level[i] = Math.Max(below[i], below[i + half]);
            }
        }

        GreatestKey = GreatestKeyBetween(0, n - 1);
    }

    public long[] Prices { get; }

    public WeightedEdge[] Edges { get; }

    /// <summary>Each vertex's place in the row.</summary>
    public int[] Places { get; }

    public long GreatestKey { get; }

    /// <summary>The tree that the relaxation of a whole problem last found, under that problem's prices.</summary>
    public static PricedTree Of(Relaxation relaxation)
    {
        var whole = relaxation.Problem;
        var (prices, edges) = (new long[whole.Parts], new WeightedEdge[whole.Parts - 1]);
        for (var v = 0; v < prices.Length; v++)
        {
            var rounded = Math.Floor(whole.Prices.Rows[v] * relaxation.Scale) / relaxation.Scale;
            prices[v] = whole.Room[v] == 1 ? 0 : Math.Clamp((long)(rounded * Unit), 0, MostPrice);
        }

        long greatest = 0;
        for (var i = 0; i < edges.Length; i++)
        {
            var (u, v, cost) = edges[i] = whole.List.Edges[relaxation.Tree[i]];
            greatest = Math.Max(greatest, (cost << FractionBits) + prices[u] + prices[v]);
        }

        // The relaxation keeps a vertex of limit 1 a leaf without a price. Here a price does that, by lifting its edge to the top.
        foreach (var (u, v, cost) in edges.AsSpan(0, whole.Parts - whole.InnerParts))
        {
            prices[whole.Room[u] == 1 ? u : v] = greatest - ((cost << FractionBits) + prices[u] + prices[v]);
        }

        return new PricedTree(edges, prices);
    }

    public long Key(int u, int v, long cost) => (cost << FractionBits) + Prices[u] + Prices[v];

    public long ReducedCost(int u, int v, long cost) =>
        Key(u, v, cost) - GreatestKeyBetween(Math.Min(Places[u], Places[v]), Math.Max(Places[u], Places[v]));

    /// <summary>
    /// The greatest key on any path between vertices whose places lie from <paramref name="first"/> to a later one.
    /// </summary>
    public long GreatestKeyBetween(int first, int last)
    {
        var k = BitOperations.Log2((uint)(last - first));
        return Math.Max(levels[k][first], levels[k][last - (1 << k)]);
    }

    /// <summary>The Lagrangian value. It bounds every legal tree, provided that no edge has a negative reduced cost.</summary>
    public Int128 Value(ReadOnlySpan<int> limits)
    {
        Int128 value = 0;
        foreach (var (u, v, cost) in Edges)
        {
            value += Key(u, v, cost);
        }

        for (var v = 0; v < limits.Length; v++)
        {
            value -= Math.BigMul(Prices[v], (long)Math.Min(limits[v], limits.Length - 1));
        }

        return value;
    }

    private long[] LayOut(ReadOnlySpan<WeightedEdge> edges, long[] keys, int[] order)
    {
        var n = Places.Length;
        var sets = new DisjointSets(n);
        var (first, last, next, keyAfter) = (new int[n], new int[n], new int[n], new long[n]);
        for (var v = 0; v < n; v++)
        {
            first[v] = last[v] = v;
        }

        for (int i = 0, count = 0; count < n - 1; i++)
        {
            var (a, b) = (sets.Find(edges[order[i]].U), sets.Find(edges[order[i]].V));
            if (sets.Join(a, b))
            {
                Edges[count++] = edges[order[i]];
                (next[last[a]], keyAfter[last[a]]) = (first[b], keys[i]);
                var root = sets.Find(a);
                (first[root], last[root]) = (first[a], last[b]);
            }
        }

        var gaps = new long[n];
        for (int place = 0, v = first[sets.Find(0)]; place < n; place++, v = next[v])
        {
            (Places[v], gaps[place]) = (place, keyAfter[v]);
        }

        return gaps;
    }
}
