using System.Numerics;

namespace Workbench.Engine;

/// <summary>
/// The Lagrangian relaxation of one subproblem at a time: the cheapest spanning tree once the degree limits and the cuts have
/// moved into the costs. Every proof rests on it, so it rounds the prices it is given to fixed point and is exact from there on.
/// </summary>
internal sealed unsafe partial class Relaxation
{
    /// <summary>The value of a subproblem that has no spanning tree.</summary>
    public const long Unbounded = long.MaxValue;

    private const int FixedWork = 30;

    private readonly Boruvka boruvka;
    private readonly int[] from;
    private readonly int[] to;
    private readonly int[] identity;
    private readonly long[] costs;
    private readonly long[] keys;
    private readonly int[] tree;
    private readonly byte[] used;
    private readonly long[] prices;
    private readonly long[] floors;
    private readonly long[] emptyExcess;
    private long[] cutPrices = [];
    private int fractionBits;
    private long mostPrice;

    public Relaxation(int mostRows, int mostEdges)
    {
        var rows = Prices.Padded(mostRows);
        boruvka = new Boruvka(mostRows, mostEdges);
        (from, to, identity) = (new int[mostEdges], new int[mostEdges], new int[mostEdges]);
        (costs, keys, used, tree) = (new long[mostEdges], new long[mostEdges], new byte[mostEdges], new int[mostRows + 1]);
        (prices, floors, emptyExcess, RowExcess) = (new long[rows], new long[rows], new long[rows], new long[rows]);
        for (var i = 0; i < mostEdges; i++)
        {
            identity[i] = i;
        }
    }

    public Subproblem Problem { get; private set; } = null!;

    public PartGraph Graph { get; private set; }

    /// <summary>A key is a priced cost in fixed point, shifted up by this many bits to leave room for the edge's place.</summary>
    public int PlaceBits { get; private set; }

    public ReadOnlySpan<long> Keys => keys.AsSpan(0, Graph.EdgeCount);

    public ReadOnlySpan<int> Tree => tree.AsSpan(0, Problem.Parts - 1);

    /// <summary>By how much the tree passes the limit of each row.</summary>
    public long[] RowExcess { get; }

    /// <summary>Each cut's factors summed over the tree, less its limit.</summary>
    public int[] CutExcess { get; private set; } = [];

    /// <summary>What the cuts add to each row's price, in fixed point: a row's price counts as no less than this.</summary>
    public long[] Floors => floors;

    public bool TreeIsLegal { get; private set; }

    public long TreeCost { get; private set; }

    /// <summary>One unit of cost in fixed point.</summary>
    public double Scale => 1L << fractionBits;

    /// <summary>Prices above this, in units of cost, could overflow and are cut down to it.</summary>
    public double MostPrice => mostPrice / Scale;

    /// <summary>Edges and terms visited so far: the clock by which the search is steered.</summary>
    public long Work { get; set; }

    /// <summary>A value above this proves that every tree of the subproblem costs more than <paramref name="cutoff"/>.</summary>
    public long Threshold(long cutoff) =>
        Math.Clamp(cutoff - Problem.BaseCost, -(1L << (62 - fractionBits)), 1L << (62 - fractionBits)) << fractionBits;

    /// <summary>The least whole cost that a value allows.</summary>
    public long Bound(long value) => Problem.BaseCost - (-value >> fractionBits);

    /// <summary>
    /// Finds the cheapest tree under some prices, and returns the bound that it gives, in fixed point above the base cost.
    /// </summary>
    public long Evaluate(Prices given)
    {
        Work += Graph.EdgeCount + Problem.Room.Length + FixedWork;
        RoundPrices(given.Rows, given.Cuts);
        PriceEdges();
        return boruvka.Span(Graph, keys, (1L << PlaceBits) - 1, tree) ? ValueOfTree() : Unbounded;
    }

    private void RoundPrices(double[] rowPrices, double[] pricesOfCuts)
    {
        var (cuts, rows) = (Problem.Cuts, Problem.Prices.Rows.Length);
        floors.AsSpan(0, rows).Clear();
        fixed (long* floor = floors, price = prices)
        fixed (double* given = rowPrices)
        {
            for (var c = 0; c < cuts.Length; c++)
            {
                var cutPrice = cutPrices[c] = Math.Clamp((long)(pricesOfCuts[c] * Scale), 0, mostPrice);
                if (cutPrice > 0)
                {
                    foreach (var row in cuts[c].Handle)
                    {
                        floor[row] += cutPrice;
                    }
                }
            }

            var (scale, most) = (new Vector<double>(Scale), new Vector<long>(mostPrice));
            for (var row = 0; row < rows; row += Vector<long>.Count)
            {
                var rounded = Vector.ConvertToInt64Native(Vector.Load(given + row) * scale);
                Vector.Max(Vector.Min(rounded, most), Vector.Load(floor + row)).Store(price + row);
            }
        }
    }

    private void PriceEdges()
    {
        var (cuts, count, fraction, place) = (Problem.Cuts, Graph.EdgeCount, fractionBits, PlaceBits);
        fixed (long* key = keys, cost = costs, price = prices)
        fixed (FreeEdge* edge = Problem.Edges)
        {
            for (nint i = 0; i < count; i++)
            {
                key[i] = ((cost[i] << fraction) + price[edge[i].RowU] + price[edge[i].RowV]) << place;
            }

            for (var c = 0; c < cuts.Length; c++)
            {
                if (cutPrices[c] << place is > 0 and var cutPrice)
                {
                    foreach (var term in cuts[c].Terms)
                    {
                        key[term.Edge] += cutPrice * term.Factor;
                    }
                }
            }
        }
    }

    private long ValueOfTree()
    {
        var (cuts, rows) = (Problem.Cuts, Problem.Prices.Rows.Length);
        emptyExcess.AsSpan(0, rows).CopyTo(RowExcess);
        used.AsSpan(0, Graph.EdgeCount).Clear();
        fixed (long* cost = costs, price = prices, excess = RowExcess)
        fixed (FreeEdge* edge = Problem.Edges)
        fixed (byte* inTree = used)
        {
            long total = 0;
            foreach (var i in Tree)
            {
                total += cost[i];
                excess[edge[i].RowU]++;
                excess[edge[i].RowV]++;
                inTree[i] = 1;
            }

            Vector<long> charges = default, worst = default;
            for (var row = 0; row < rows; row += Vector<long>.Count)
            {
                charges += Vector.Load(price + row) * Vector.Load(excess + row);
                worst = Vector.Max(worst, Vector.Load(excess + row));
            }

            var value = (total << fractionBits) + Vector.Sum(charges);
            for (var c = 0; c < cuts.Length; c++)
            {
                var sum = -cuts[c].Limit;
                foreach (var term in cuts[c].Terms)
                {
                    sum += inTree[term.Edge] * term.Factor;
                }

                CutExcess[c] = sum;
                value += cutPrices[c] * sum;
                Work += (cuts[c].Terms.Length + cuts[c].Handle.Length) / 4;
            }

            (TreeCost, TreeIsLegal) = (Problem.BaseCost + total, worst == Vector<long>.Zero);
            return value;
        }
    }
}
