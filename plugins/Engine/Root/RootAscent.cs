using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Finds good prices for the whole instance. Each stage ascends on a small core of edges and then has every edge priced, which both
/// proves a bound and picks the next core. Steps keep their size while the prices travel, and shrink once they circle.
/// </summary>
internal sealed class RootAscent
{
    /// <summary>From this size prices take long to even out, and steps shrink more slowly.</summary>
    public const int ManyVertices = 1500;

    private const int EdgesPerVertex = 5;

    // The first size, as a share of Polyak's step towards the first tree.
    private const double Opening = 0.15;
    private const double FirstSteps = 20;
    private const double StepsGrowth = 1.2;
    private const double MostSteps = 300;

    private const double QuickShrinkage = 0.5;
    private const double SlowShrinkage = 0.7;

    // Totals are whole numbers, so this much of a unit never matters.
    private const double Negligible = 0.05;

    // The noise for each vertex, as a share of an exchange, at which the prices will do for a search, and at which they are final.
    private const double SettledShare = 0.004;
    private const double FinishedShare = 0.00004;

    // The latter as a share of the gap, which is the better measure where costs fall in bands.
    private const double FinishedGap = 0.002;

    private const double Reheating = 3;
    private const double WorthReheating = 0.02;

    // A reduced cost within this many steps of 0 may be a tie that the steps have blurred.
    private const double Blur = 2;

    private readonly Setup setup;
    private readonly Ports ports;
    private readonly RootBound root;
    private readonly NestedSteps steps;
    private readonly CoreChoice choice;
    private readonly int n;
    private SplitMix random = new(0);
    private double shrinkage;
    private double size;
    private double length = FirstSteps;
    private double warmSize;
    private double? riseWhenCooled;
    private Int128 lastValue;
    private int climbs;

    public RootAscent(Setup setup, Ports ports, RootBound root)
    {
        (this.setup, this.ports, this.root, n) = (setup, ports, root, ports.Room.Length);
        (Nesting, choice) = (Engine.Nesting.Parents(root.Tree.Edges), new CoreChoice(ports, setup.Incumbent, root.Tree.Edges));
        var prices = setup.StartingPrices();
        for (var v = 0; v < n; v++)
        {
            prices[v] = ports.IsOpen[v] && prices[v] > 0 ? Math.Min(prices[v], PricedTree.MostPrice) : 0;
        }

        (steps, shrinkage) = (new NestedSteps(ports, Nesting, prices), n < ManyVertices ? QuickShrinkage : SlowShrinkage);
        var first = prices.AsSpan().ContainsAnyExcept(0) ? new PricedTree(ports, root.Tree.Edges, InFixedPoint(prices)) : root.Tree;
        lastValue = Price(first, [], double.MaxValue);
        size = Opening * Gap / Math.Min(n / 2.0, Unrest());
    }

    /// <summary>The clusters that take steps together.</summary>
    public int[] Nesting { get; }

    /// <summary>The core of the next stage. It spans the graph, and lacks the required edges.</summary>
    public WeightedEdge[] Edges { get; private set; } = [];

    /// <summary>The share of the last stage's trees that held each edge. They approach the linear relaxation's solution.</summary>
    public List<(Edge Edge, float Share)> Shares { get; } = [];

    /// <summary>What a cheap exchange of edges typically adds to the Lagrangian value, in units of cost.</summary>
    public double Exchange { get; private set; }

    /// <summary>Whether the last stage gained more than its noise, or lost as much to edges that its core lacked.</summary>
    public bool IsTravelling { get; private set; } = true;

    /// <summary>Whether the prices will do for a search.</summary>
    public bool IsSettled { get; private set; }

    public bool IsFinished { get; private set; }

    private long Gap => setup.Incumbent.Tree is null ? root.Bound + 1 : setup.Incumbent.Cost - root.Bound;

    /// <summary>Runs one stage, and returns its work.</summary>
    public long Advance()
    {
        var (stage, scanned, used) = (new Stage(setup, new Core(ports, Edges), steps), root.Work, new List<WeightedEdge>(9 * n));
        stage.Run((int)length, size, shrinkage);
        Shares.Clear();
        stage.ListUsed(used, Shares);
        var tree = new PricedTree(ports, stage.Core.WholeTree(), InFixedPoint(stage.Prices));
        var (hoped, large) = (tree.Value(), Math.Max(stage.Noise, Negligible) * PricedTree.Unit);
        var value = Price(tree, used, large);
        IsTravelling = (double)(hoped - Int128.Min(lastValue, value)) > large;
        (climbs, lastValue) = (IsTravelling && (double)(hoped - value) < large ? climbs + 1 : 0, value);
        if (!IsTravelling)
        {
            (size, length) = (size * shrinkage, Math.Min(MostSteps, length * StepsGrowth));
        }
        else if (climbs > 1)
        {
            // The steps shrank too soon.
            (size, climbs) = (Math.Min(size / shrinkage, PricedTree.MostPrice), 0);
        }

        if (!IsTravelling)
        {
            Review(stage.Noise - Negligible);
        }

        return stage.Work + root.Work - scanned + (10 * Edges.Length);
    }

    /// <summary>
    /// Steps that shrink quickly can come to rest on a long, gentle slope. So the ascent cools again, slowly and from a larger size,
    /// for as long as that closes some of the gap.
    /// </summary>
    private void Review(double noise)
    {
        if (!IsSettled && noise <= SettledShare * Exchange * n)
        {
            (IsSettled, warmSize) = (true, Reheating * size);
        }

        if (IsSettled && noise <= Math.Min(FinishedShare * Exchange * n, FinishedGap * Gap))
        {
            IsFinished = root.Rise - riseWhenCooled < WorthReheating * Gap;
            (size, length, shrinkage, riseWhenCooled) = (warmSize, MostSteps, SlowShrinkage, root.Rise);
        }
    }

    /// <summary>The squared length of the root tree's excess, over the vertices whose prices can follow it.</summary>
    private double Unrest()
    {
        var (degrees, squares) = (new int[n], 1.0);
        foreach (var (u, v, _) in root.Tree.Edges)
        {
            degrees[u]++;
            degrees[v]++;
        }

        for (var v = 0; v < n; v++)
        {
            var excess = (double)degrees[v] - ports.Limits[v];
            squares += excess > 0 || root.Tree.Prices[v] > 0 ? excess * excess : 0;
        }

        return squares;
    }

    private static long[] InFixedPoint(double[] prices)
    {
        var rounded = new long[prices.Length];
        for (var v = 0; v < prices.Length; v++)
        {
            rounded[v] = (long)(prices[v] * PricedTree.Unit);
        }

        return rounded;
    }

    /// <summary>Has every edge priced, picks the next core, and returns the value of the prices.</summary>
    private Int128 Price(PricedTree tree, List<WeightedEdge> used, double toleratedLoss)
    {
        var near = new List<WeightedEdge>(EdgesPerVertex * n);
        var mended = root.Price(tree, EdgesPerVertex, near);
        var value = mended.Value();
        Exchange = TypicalExchange(mended, near);
        Edges = choice.Next(used, near, mended, misled: (double)(tree.Value() - value) > toleratedLoss);
        return value;
    }

    /// <summary>The lower quartile of a sample of the reduced costs that are not ties.</summary>
    private double TypicalExchange(PricedTree tree, List<WeightedEdge> near)
    {
        var (sample, count) = (new long[Math.Min(near.Count, 200)], 0);
        for (var i = 0; i < sample.Length; i++)
        {
            var (u, v, cost) = near[random.Next(near.Count)];
            count += (sample[count] = tree.ReducedCost(u, v, cost)) > Blur * size * PricedTree.Unit ? 1 : 0;
        }

        Array.Sort(sample, 0, count);
        return count == 0 ? 0 : (double)sample[count / 4] / PricedTree.Unit;
    }
}
