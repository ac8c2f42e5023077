using Workbench.Engine.Exact;
using Workbench.Toolkit;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>Makes new legal trees out of the relaxation's, which break few limits once the prices are good.</summary>
internal sealed class TreeBuilder(Setup setup, Ports ports, Proximity proximity, RootBound root, RootAscent ascent, ulong seed)
{
    private const int SpareRepairSteps = 20;
    private const double FavouriteShare = 0.3;

    // The searches for free ports take at most this many steps for each vertex.
    private const int SearchSteps = 100;

    // A dive's noise and first bias are about this share of an exchange, and its bias grows by the factor.
    private const double FirstBias = 0.05;
    private const double BiasRange = 4;
    private const double BiasGrowth = 30;
    private const double Freshness = 0.03;
    private const double StepShare = 0.1;

    // Among points, a longer dive settles no better. Under random costs it does, so there each that stays illegal doubles the next.
    private const int FirstDiveSteps = 100;
    private const int MostDiveSteps = 1600;

    // Where nearly all edges tie, the noise must still tell them apart.
    private const double LeastExchange = 0.2;

    private SplitMix random = new(seed);
    private int diveSteps = FirstDiveSteps;
    private bool? isLikePoints;

    public long Work { get; private set; }

    /// <summary>
    /// A tree near the root's, drawn afresh each time. It ascends from the root's prices under slightly disturbed costs, and makes the
    /// edges that the recent trees shun ever dearer, so that the trees settle on one of the many that are nearly as cheap.
    /// </summary>
    public Edge[] Dive()
    {
        var (core, steps) = (new Core(ports, ascent.Edges), new NestedSteps(ports, ascent.Nesting, root.Prices()));
        var (costs, shares, weights) = (core.Weights[..], new double[core.Edges.Length], core.Weights);
        var bias = FirstBias * Math.Max(ascent.Exchange, LeastExchange) * Math.Pow(BiasRange, random.NextDouble()) / 2;
        for (var e = 0; e < costs.Length; e++)
        {
            weights[e] = costs[e] += bias * random.NextDouble();
        }

        for (var step = 0; core.Solve(steps.Prices) && core.Overload > 0 && step < diveSteps; step++)
        {
            setup.Cancellation.ThrowIfCancellationRequested();
            var freshness = Math.Max(Freshness, 1.0 / (step + 2));
            foreach (var e in core.Tree)
            {
                shares[e] += freshness / (1 - freshness);
            }

            for (var e = 0; e < costs.Length; e++)
            {
                weights[e] = costs[e] + (bias * double.MaxNative(0, 1 - (shares[e] *= 1 - freshness)));
            }

            steps.Take(core.Excess, StepShare * bias, falling: false);
            bias *= Math.Pow(BiasGrowth * Math.Sqrt((double)diveSteps / FirstDiveSteps), 1.0 / diveSteps);
            Work += core.StepWork;
        }

        if (core.Overload > 0 && !(isLikePoints ??= Incidence.Of(ports.Room.Length, ascent.Edges).HasShortCycles()))
        {
            diveSteps = Math.Min(2 * diveSteps, MostDiveSteps);
        }

        Work += 4 * core.StepWork;
        return core.Ends();
    }

    /// <summary>A legal tree that keeps most of a spanning tree, or null. It always finds one in a complete graph.</summary>
    public Edge[]? Legalise(Edge[] tree, Candidates candidates)
    {
        var n = tree.Length + 1;
        var forest = new WorkingForest(ports.Instance, tree);
        var rebalancing = new Rebalancing(ports, forest, candidates, (long)SearchSteps * n, setup.Cancellation);
        var legal = rebalancing.Run(ref random);
        Work += (20 * rebalancing.Work) + (10 * forest.Work);
        return legal ? forest.Edges() : Greedy(forest.Edges(), candidates);
    }

    /// <summary>The greedy tree that begins with the edges that the ascent used most, or null.</summary>
    public Edge[]? Favourite(Candidates candidates)
    {
        var favourites = ascent.Shares.Where(edge => edge.Share > FavouriteShare).OrderByDescending(edge => edge.Share);
        return Greedy([.. favourites.Select(edge => edge.Edge)], candidates);
    }

    private Edge[]? Greedy(Edge[] first, Candidates candidates)
    {
        var n = ports.Room.Length;
        var repairSteps = setup.Incumbent.Tree is null ? GreedyTree.RepairSteps : SpareRepairSteps;
        var built = GreedyTree.Build(proximity, candidates.Prices, first, repairSteps, random.NextBits(), setup.Cancellation);
        Work += built is null ? 50L * repairSteps * n : 20L * n;
        return built;
    }
}
