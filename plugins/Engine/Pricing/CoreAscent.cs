using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Finds good prices for the whole instance. It ascends on a small core of edges, and after each round has every edge priced,
/// which both proves a bound and picks the next core.
/// </summary>
internal sealed class CoreAscent(Setup setup, RootBound root)
{
    private const double FirstEdgesPerVertex = 3;
    private const int MostEdgesPerVertex = 10;
    private const double CoreGrowth = 1.3;
    private const int MostRounds = 100;
    private const int FirstSteps = 40;
    private const int Steps = 100;
    private const int StepsWhenMisled = 600;

    // A round ends when its step has fallen to a share of its longest, and the ascent when the step and the gain are both small.
    private const double Fall = 0.2;
    private const double FallWhenMisled = 0.05;
    private const double SettledLength = 0.02;
    private const double SettledGain = 0.05;

    // A leap goes on in the direction of this many rounds.
    private const int LeapRounds = 3;
    private const double LengthAfterLeap = 4;

    private readonly double[]?[] earlierPrices = new double[LeapRounds][];
    private readonly Instance instance = setup.Instance;
    private readonly int n = setup.Instance.VertexCount;
    private double length;
    private double longest;

    /// <summary>How many edges the last trees disagreed on. The gap to the optimum grows with it.</summary>
    public int UndecidedEdges { get; private set; }

    public void Run(Action<long> interlude)
    {
        // With a legal tree in the core, its prices cannot run away.
        var skeleton = root.Weighted(setup.Incumbent.Tree ?? Skeleton());
        var (tree, recent, core) = (root.Tree, root.Tree.Edges, default(Subproblem));
        var (size, limit) = (FirstEdgesPerVertex * n, EdgeSelection.NoLimit);
        longest = length = FirstLength();
        for (var round = 0; round < MostRounds; round++)
        {
            var before = root.Rise;
            var selection = root.Price(tree, (int)Math.Min(size, EdgeSelection.MostSize), limit);
            var misled = !selection.HasAllNegative;
            var settled = length < SettledLength * longest && root.Rise - before < SettledGain * (root.Reach + 1);
            if (setup.Incumbent.IsProved || (settled && !misled))
            {
                return;
            }

            // Starting near the last limit spares the next scan from collecting edges that it would only drop.
            var limitHeld = selection.Edges.Length >= size / 2 && selection.Limit is > 0 and < EdgeSelection.NoLimit / 2;
            limit = limitHeld ? selection.Limit + (selection.Limit / 4) : EdgeSelection.NoLimit;
            if (misled)
            {
                size = Math.Min(size * CoreGrowth, MostEdgesPerVertex * n);
                recent = BetterEdges(core!.List, tree, selection.Edges.Length / 2);
            }

            core = Subproblem.Whole(instance, selection.With(instance, recent, skeleton), core?.Prices.Rows ?? new double[n]);
            var relaxation = Ascend(core, round, misled);
            (tree, recent) = (PricedTree.Of(relaxation), RecentEdges(relaxation));
            setup.Context.Count("work", relaxation.Work);

            // The first round's prices are too rough to guide a heuristic.
            interlude(round == 0 ? 0 : relaxation.Work);
        }
    }

    /// <summary>One round on a core. The relaxation that it returns has just been evaluated under the best prices.</summary>
    private Relaxation Ascend(Subproblem core, int round, bool misled)
    {
        var relaxation = new Relaxation(n, core.Edges.Length);
        var ascent = new Ascent(setup, relaxation);
        length = misled
            ? ascent.Explore(core, length, FallWhenMisled, StepsWhenMisled)
            : ascent.Explore(core, length, Fall, round == 0 ? FirstSteps : Steps);
        var leapt = earlierPrices[round % LeapRounds] is { } earlier && ascent.Leap(earlier);
        length *= leapt ? LengthAfterLeap : 1;
        (longest, earlierPrices[round % LeapRounds]) = (Math.Max(longest, length), core.Prices.Rows);
        relaxation.Evaluate(core.Prices);
        return relaxation;
    }

    /// <summary>
    /// Where the cheap edges crowd round a few vertices, a core misleads the prices, and too many edges outside it turn negative to
    /// list. The next core is then a random sample of those, as in Clarkson's method, with the better edges of the last one.
    /// </summary>
    private static WeightedEdge[] BetterEdges(EdgeList core, PricedTree tree, int count)
    {
        var better = new EdgeSelection(tree, count + 1, EdgeSelection.NoLimit, salt: 0);
        foreach (var (u, v, cost) in core.Edges)
        {
            better.Offer(u, v, cost);
        }

        better.Trim();
        return [.. tree.Edges, .. better.Edges];
    }

    /// <summary>The last tree, and as many again of the edges that the trees before it used.</summary>
    private WeightedEdge[] RecentEdges(Relaxation relaxation)
    {
        const float LeastShare = 0.02f;
        var (core, recent, count) = (relaxation.Problem, new WeightedEdge[2 * n], 0);
        UndecidedEdges = 0;
        foreach (var share in core.Shares)
        {
            UndecidedEdges += share is > 0.1f and < 0.9f ? 1 : 0;
        }

        foreach (var edge in relaxation.Tree)
        {
            (recent[count++], core.Shares[edge]) = (core.List.Edges[edge], 0);
        }

        for (var edge = 0; edge < core.Edges.Length && count < recent.Length; edge++)
        {
            recent[count] = core.List.Edges[edge];
            count += core.Shares[edge] > LeastShare ? 1 : 0;
        }

        return recent[..count];
    }

    /// <summary>
    /// A cautious Polyak step from the minimum spanning tree towards the first legal tree, or a guess at its cost.
    /// </summary>
    private double FirstLength()
    {
        var (degrees, squares) = (new int[n], (double)n);
        foreach (var (u, v, _) in root.Tree.Edges)
        {
            degrees[u]++;
            degrees[v]++;
        }

        for (var v = 0; v < n; v++)
        {
            squares += Math.Pow(Math.Max(0, degrees[v] - instance.Limits[v]), 2);
        }

        var gap = setup.Incumbent.Tree is null ? (root.Bound / 4.0) + 1 : setup.Incumbent.Cost - root.Bound;
        return gap / (2 * squares);
    }

    /// <summary>
    /// A spanning tree of a sparse graph in which every vertex of limit 1 is a leaf. Without one there is an obstacle.
    /// </summary>
    private Edge[] Skeleton()
    {
        var (sets, tree, count) = (new DisjointSets(n), new Edge[n - 1], 0);
        for (var u = 0; u < n; u++)
        {
            foreach (var v in instance.Neighbours(u))
            {
                if (instance.Limits[v] > 1 && (instance.Limits[u] > 1 || sets.SizeOf(u) == 1) && sets.Join(u, v))
                {
                    tree[count++] = new Edge(u, v);
                }
            }
        }

        return tree;
    }
}
