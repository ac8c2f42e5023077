namespace Workbench.Engine.Exact;

/// <summary>
/// Closes the gap in passes. Each searches the trees up to a horizon, on the edges that the root's bound leaves to those. A low horizon
/// decides most edges at once, and a pass that finds no tree lifts the bound above it.
/// </summary>
internal sealed class Prover(Setup setup, AnytimeSearch anytime)
{
    // The first horizon lies above the bound by this share of an exchange of edges, for each edge that is undecided.
    private const double FirstReach = 0.006;
    private const int LeastUndecidedEdges = 10;
    private const double ReachGrowth = 3;

    // A horizon that leaves this share of the vertices open saves less than another pass would cost.
    private const double MostOpenShare = 0.6;
    private const int NodesBelowIncumbent = 20;

    // The ascent's work for each pair of vertices, once the first list of edges proves too short.
    private const long PolishPerPair = 50;

    private const int FirstEdgesPerVertex = 16;
    private const int BytesPerEdge = 400;
    private const int BytesPerVertex = 25_000;

    private readonly Incumbent incumbent = setup.Incumbent;
    private readonly long memory = setup.Context.MemoryLimitBytes / 4;
    private ulong passes;
    private bool isPolished;

    /// <summary>Runs until the incumbent is proved, or returns false if that would take too much memory.</summary>
    public bool Prove()
    {
        var (n, mostSize) = (setup.Instance.VertexCount, (int)Math.Min(EdgeSelection.MostSize, memory / BytesPerEdge));
        var (size, reach) = (Math.Min(FirstEdgesPerVertex * n, mostSize), Math.Max(1, FirstReach * anytime.Ascent.Exchange * Undecided()));
        while (!incumbent.IsProved)
        {
            var root = anytime.Root;
            var wanted = Math.Clamp(root.Bound + (long)reach - 1, incumbent.Bound, incumbent.Cost - 1);
            var ((edges, horizon), prices) = (root.Within(wanted, size, []), root.Tree.Prices);
            if (horizon < wanted && !isPolished)
            {
                // So many edges are in doubt that the search will be long, and better prices will repay their work.
                (isPolished, size) = (true, Math.Min(4 * size, mostSize));
                anytime.Polish(PolishPerPair * n * n);
                continue;
            }

            var residue = horizon < incumbent.Bound ? null : Narrow(edges, horizon);
            if ((long?)residue?.VertexCount * BytesPerVertex > memory)
            {
                return false;
            }

            var isNarrow = residue is null || residue.VertexCount < MostOpenShare * n;
            var isLast = horizon < wanted || horizon >= incumbent.Cost - 1;
            if (horizon >= incumbent.Bound && !incumbent.IsProved && (isLast || isNarrow))
            {
                Pass(residue, horizon, isLast ? Search.Unlimited : NodesBelowIncumbent, prices);
            }

            if (horizon < wanted && size == mostSize)
            {
                return incumbent.IsProved;
            }

            size = horizon < wanted ? Math.Min(4 * size, mostSize) : size;
            reach = isNarrow || isLast ? Math.Max(reach, horizon + 1 - root.Bound) * ReachGrowth : Instance.NoEdge;
            reach = Math.Min(reach, Instance.NoEdge);
        }

        return true;
    }

    private int Undecided()
    {
        var count = LeastUndecidedEdges;
        foreach (var (_, share) in anytime.Ascent.Shares)
        {
            count += share is > 0.1f and < 0.9f ? 1 : 0;
        }

        return count;
    }

    /// <summary>Each port that a vertex leaves free adds its price to the root's bound, so a dear vertex must use nearly all.</summary>
    private Residue? Narrow(WeightedEdge[] edges, long horizon)
    {
        var (root, presolve) = (anytime.Root, new Presolve(setup.Instance, edges));
        var margin = ((Int128)horizon << PricedTree.FractionBits) - root.Value;
        for (var v = 0; v < setup.Instance.VertexCount; v++)
        {
            if (root.Tree.Prices[v] > 0)
            {
                presolve.LeaveFree(v, (int)Int128.Min(margin / root.Tree.Prices[v], Instance.MaxVertices));
            }
        }

        return presolve.Finish(setup.Instance.Required.Length, root.Prices());
    }

    /// <summary>
    /// Searches a residue that some prices left, and raises the bound past the horizon if that ends. It gives up after some nodes unless
    /// the incumbent has come within the horizon, since the optimum may lie just beyond it.
    /// </summary>
    private void Pass(Residue? residue, long horizon, long mostNodes, long[] prices)
    {
        using var certificate = Certificate.Begin(setup, prices);
        if (residue is null || Explore(residue, horizon, mostNodes, certificate))
        {
            incumbent.Raise(horizon + 1, certificate);
        }
    }

    private bool Explore(Residue residue, long horizon, long mostNodes, Certificate? certificate)
    {
        var seed = (ulong)setup.Context.Seed + (++passes << 32);
        var search = new Search(setup, residue, horizon, Effort.Thorough(setup), seed, certificate)
        {
            OnBound = bound => incumbent.Raise(bound, certificate),
            OnWork = anytime.Credit,
            OnSolution = setup.Heuristics ? new Rounding(setup, anytime, seed).Try : null,
        };
        try
        {
            return search.Run(setup.Context.Threads, mostNodes)
                || (horizon >= incumbent.Cost - 1 && search.Run(setup.Context.Threads, Search.Unlimited));
        }
        finally
        {
            search.ReportCounts();
        }
    }
}
