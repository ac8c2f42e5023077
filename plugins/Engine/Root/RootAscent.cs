using System.Runtime.InteropServices;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Finds good prices for the whole instance. Each stage ascends on a small core of edges and then has every edge priced, which both
/// proves a bound and picks the next core. Steps keep their size while the prices travel, and shrink once they circle.
/// </summary>
internal sealed class RootAscent
{
    private const int EdgesPerVertex = 5;

    // Where the cheap edges all meet a few hubs, so do the nearest under any inexact prices. Random edges show the rest.
    private const int RandomEdgesPerVertex = 4;

    // The first size, as a share of the gap for each vertex.
    private const double Opening = 0.3;
    private const double FirstSteps = 20;
    private const double StepsGrowth = 1.2;
    private const double MostSteps = 300;

    // Prices take longer to even out over many vertices.
    private const int ManyVertices = 1500;
    private const double QuickShrinkage = 0.5;
    private const double SlowShrinkage = 0.7;

    // A change in value counts as large from this share of the step's size, for each vertex.
    private const double LargeChange = 0.05;

    // Steps are fine enough for a search at the first share of an exchange, and at the second nothing is left to gain.
    private const double SettledShare = 0.1;
    private const double FinishedShare = 0.001;

    private readonly Setup setup;
    private readonly Ports ports;
    private readonly RootBound root;
    private readonly NestedSteps steps;
    private readonly WeightedEdge[] skeleton;
    private readonly List<WeightedEdge> promising = [];
    private readonly int n;
    private readonly double shrinkage;
    private SplitMix random;
    private double length = FirstSteps;
    private Int128 lastValue;

    public RootAscent(Setup setup, Ports ports, RootBound root)
    {
        (this.setup, this.ports, this.root, skeleton, n) = (setup, ports, root, root.Tree.Edges, ports.Room.Length);
        (Nesting, shrinkage) = (Engine.Nesting.Parents(skeleton), n < ManyVertices ? QuickShrinkage : SlowShrinkage);
        var prices = setup.StartingPrices();
        for (var v = 0; v < n; v++)
        {
            prices[v] = ports.IsOpen[v] && prices[v] > 0 ? Math.Min(prices[v], PricedTree.MostPrice) : 0;
        }

        steps = new NestedSteps(ports, Nesting, prices);
        lastValue = Price(prices.AsSpan().ContainsAnyExcept(0) ? new PricedTree(ports, skeleton, InFixedPoint(prices)) : root.Tree);
        Size = Opening * (setup.Incumbent.Tree is null ? root.Bound + 1 : setup.Incumbent.Cost - root.Bound) / n;
    }

    /// <summary>The clusters that take steps together.</summary>
    public int[] Nesting { get; }

    /// <summary>The edges of the next stage. They hold the root's tree, so they span the graph.</summary>
    public WeightedEdge[] Edges { get; private set; } = [];

    /// <summary>The share of the last stage's trees that held each edge, where it is worth noting. They approach the linear relaxation's solution.</summary>
    public List<(Edge Edge, float Share)> Shares { get; } = [];

    /// <summary>How far a step moves the price of a vertex with one edge too many.</summary>
    public double Size { get; private set; }

    /// <summary>What a cheap exchange of edges typically adds to the Lagrangian value, in units of cost.</summary>
    public double Exchange { get; private set; }

    /// <summary>Whether the last stage still gained much, or met many edges that its core lacked.</summary>
    public bool IsTravelling { get; private set; } = true;

    public bool IsSettled => !IsTravelling && (Size < SettledShare * Exchange || Size * n < 2);

    public bool IsFinished => !IsTravelling && (Size < FinishedShare * Exchange || Size * n < 0.5);

    /// <summary>Runs one stage, and returns its work.</summary>
    public long Advance()
    {
        var (stage, scanned) = (new Stage(setup, new Core(ports, Edges), steps), root.Work);
        stage.Run((int)length, Size, shrinkage);
        promising.Clear();
        Shares.Clear();
        stage.ListUsed(promising, Shares);
        var tree = new PricedTree(ports, stage.Core.WholeTree(), InFixedPoint(stage.Prices));
        var (hoped, large) = (tree.Value(), LargeChange * Size * n * PricedTree.Unit);
        var value = Price(tree, misledBy: large);
        IsTravelling = (double)(hoped - Int128.Min(lastValue, value)) > large && Size * n * PricedTree.Unit > 20 * n;
        (Size, length, lastValue) = IsTravelling ? (Size, length, value) : (Size * shrinkage, Math.Min(MostSteps, length * StepsGrowth), value);
        return stage.Work + root.Work - scanned + (10 * Edges.Length);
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
    private Int128 Price(PricedTree tree, double misledBy = double.MaxValue)
    {
        var mended = root.Price(tree, EdgesPerVertex, promising);
        var value = mended.Value();
        if (ports.Instance.Form != InstanceForm.Points && (double)(tree.Value() - value) > misledBy)
        {
            AddRandomEdges();
        }

        // With a legal tree in the core, its prices cannot run away.
        promising.AddRange(setup.Incumbent.Tree is { } legal ? ports.Weigh(legal) : skeleton);
        promising.AddRange(mended.Edges);
        promising.AddRange(mended == root.Tree ? [] : root.Tree.Edges);
        Edges = ports.Distinct(CollectionsMarshal.AsSpan(promising));
        Exchange = TypicalExchange(mended);
        return value;
    }

    private void AddRandomEdges()
    {
        var instance = ports.Instance;
        for (var i = 0; i < n * RandomEdgesPerVertex; i++)
        {
            var u = i % n;
            var v = instance.IsComplete ? random.Next(n) : instance.Neighbours(u)[random.Next(instance.Neighbours(u).Length)];
            promising.Add(new WeightedEdge(u, v, instance.Cost(u, v)));
        }
    }

    /// <summary>The lower quartile of a sample of the positive reduced costs.</summary>
    private double TypicalExchange(PricedTree tree)
    {
        var (sample, count) = (new long[Math.Min(Edges.Length, 200)], 0);
        for (var i = 0; i < sample.Length; i++)
        {
            var (u, v, cost) = Edges[(long)i * Edges.Length / sample.Length];
            count += (sample[count] = tree.ReducedCost(u, v, cost)) > 0 ? 1 : 0;
        }

        Array.Sort(sample, 0, count);
        return count == 0 ? 0 : (double)sample[count / 4] / PricedTree.Unit;
    }
}
