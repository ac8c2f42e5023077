using System.Numerics;

namespace Workbench.Engine;

/// <summary>
/// The relaxation on a few edges for each vertex: the cheapest tree under changing prices that holds the required edges and keeps
/// the leaves as leaves. It compares weights in floating point, so it only steers, and no reported bound comes from it.
/// </summary>
internal sealed unsafe class Core
{
    private const int FixedWork = 30;

    private readonly Ports ports;
    private readonly Boruvka boruvka;
    private readonly PartGraph graph;
    private readonly long[] keys;
    private readonly int[] tree;
    private readonly long placeMask;
    private readonly long leastCost = Instance.MaxCost;

    /// <summary>Takes edges that the ports allow.</summary>
    public Core(Ports ports, WeightedEdge[] edges)
    {
        var count = edges.Length;
        (this.ports, Edges, Weights, keys) = (ports, edges, new double[count], new long[count]);
        (boruvka, tree, Excess) = (new Boruvka(ports.Parts, count), new int[ports.Parts], new int[ports.Room.Length]);
        graph = new PartGraph(new int[count], new int[count], new int[count], count, ports.Parts, ports.InnerParts);
        placeMask = (2L << BitOperations.Log2((uint)count)) - 1;
        for (var e = 0; e < count; e++)
        {
            var (a, b) = (ports.PartOf[edges[e].U], ports.PartOf[edges[e].V]);
            (graph.From[e], graph.To[e]) = Math.Max(a, b) >= ports.InnerParts ? (Math.Max(a, b), Math.Max(a, b)) : (a, b);
            (graph.Identity[e], leastCost) = (e, Math.Min(leastCost, edges[e].Cost));
        }

        // Taking the least cost off them all keeps the digits that differ.
        for (var e = 0; e < count; e++)
        {
            Weights[e] = edges[e].Cost - leastCost;
        }

        Floor = (leastCost * (ports.Parts - 1)) + ports.Instance.TotalCost(ports.Instance.Required);
    }

    public WeightedEdge[] Edges { get; }

    /// <summary>What each edge weighs before prices: at first its cost above the least. It may be changed, but not below 0.</summary>
    public double[] Weights { get; }

    /// <summary>The places of the latest tree's edges, but for the required ones.</summary>
    public ReadOnlySpan<int> Tree => tree.AsSpan(0, ports.Parts - 1);

    /// <summary>By how much the latest tree passes the limit of each vertex.</summary>
    public int[] Excess { get; }

    /// <summary>The sum of the excess over the vertices that pass their limits, so 0 for a legal tree.</summary>
    public int Overload { get; private set; }

    /// <summary>The Lagrangian value of the latest tree, above <see cref="Floor"/>.</summary>
    public double Value { get; private set; }

    public long Floor { get; }

    /// <summary>The work of finding one tree and taking a step.</summary>
    public long StepWork => Edges.Length + Excess.Length + FixedWork;

    /// <summary>Finds the tree under prices that are not negative, or returns false if the edges hold none.</summary>
    public bool Solve(double[] prices)
    {
        var (count, kept) = (Edges.Length, ~placeMask);
        fixed (long* key = keys)
        fixed (double* weight = Weights, price = prices)
        fixed (WeightedEdge* edge = Edges)
        {
            // The bits of numbers that are not negative sort as the numbers do.
            for (nint e = 0; e < count; e++)
            {
                key[e] = (BitConverter.DoubleToInt64Bits(weight[e] + price[edge[e].U] + price[edge[e].V]) >> 1) & kept;
            }
        }

        if (!boruvka.Span(graph, keys, placeMask, tree))
        {
            return false;
        }

        Evaluate(prices);
        return true;
    }

    /// <summary>The latest tree, whole.</summary>
    public WeightedEdge[] WholeTree()
    {
        var (whole, count) = (new WeightedEdge[Excess.Length - 1], ports.Required.Length);
        ports.Required.CopyTo(whole, 0);
        foreach (var e in Tree)
        {
            whole[count++] = Edges[e];
        }

        return whole;
    }

    public Edge[] Ends() => Array.ConvertAll(WholeTree(), edge => new Edge(edge.U, edge.V));

    private void Evaluate(double[] prices)
    {
        var (excess, room, edges, weights) = (Excess, ports.Room, Edges, Weights);
        var (value, overload) = (0.0, 0);
        Array.Clear(excess);
        foreach (var e in Tree)
        {
            value += weights[e];
            excess[edges[e].U]++;
            excess[edges[e].V]++;
        }

        for (var v = 0; v < excess.Length; v++)
        {
            var over = excess[v] -= room[v];
            value += prices[v] * over;
            overload += over & ~(over >> 31);
        }

        (Value, Overload) = (value, overload);
    }
}
