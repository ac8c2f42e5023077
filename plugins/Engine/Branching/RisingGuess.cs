namespace Workbench.Engine;

/// <summary>
/// Searches under a rising guess at the optimum, because a low guess fixes most edges. A pass that finds no tree proves that the
/// optimum lies above its guess. The guesses up to a horizon share one list of edges and one well-cut root.
/// </summary>
internal sealed class RisingGuess(Setup setup, RootBound root, Action<long> interlude)
{
    // The first horizon lies above the bound by this share of an exchange of edges, for each edge that is undecided.
    private const double FirstReach = 0.003;
    private const int LeastUndecidedEdges = 10;
    private const double ReachGrowth = 3;
    private const int FirstEdgesPerVertex = 8;

    // A worker's scratch memory for each edge, with room for the subproblems in its hands.
    private const int BytesPerEdge = 200;

    // A pass that took this much work for each edge makes it worth cutting the root of the next one again.
    private const double WorkWorthCutting = 3000;

    private readonly Incumbent incumbent = setup.Incumbent;
    private readonly long quarterOfMemory = setup.Context.MemoryLimitBytes / 4;
    private readonly Pace pace = new();

    /// <summary>Runs until the incumbent is proved, or returns false if that would take too much memory.</summary>
    public bool Prove(int undecidedEdges, double exchange)
    {
        var mostSize = (int)Math.Min(EdgeSelection.MostSize, quarterOfMemory / BytesPerEdge);
        var size = Math.Min(FirstEdgesPerVertex * setup.Instance.VertexCount, mostSize);
        var reach = Math.Max(1, FirstReach * 2 * exchange * (undecidedEdges + LeastUndecidedEdges));
        while (!incumbent.IsProved)
        {
            var wanted = Math.Clamp(root.Bound + (long)reach - 1, incumbent.Bound, incumbent.Cost - 1);
            var (edges, horizon) = root.Within(wanted, size, []);
            var whole = Subproblem.Whole(setup.Instance, new EdgeList(setup.Instance.VertexCount, edges), root.Prices());
            var tooShort = horizon < incumbent.Bound;
            if ((!tooShort && !ProveUpTo(whole, horizon)) || (horizon < wanted && size == mostSize))
            {
                return incumbent.IsProved;
            }

            size = horizon < wanted ? Math.Min(2 * size, mostSize) : size;
            reach = tooShort ? reach : Math.Min(Instance.NoEdge, Math.Max(1, horizon + 1 - root.Bound) * ReachGrowth);
        }

        return true;
    }

    private bool ProveUpTo(Subproblem whole, long horizon)
    {
        var workers = Hire(whole);
        try
        {
            var goal = new Goal(horizon, new BranchingHistory(whole.List));
            if (workers[0].Tighten(whole, goal, Effort.Thorough) is { } top && !GuessUpwards(top, goal, workers))
            {
                return false;
            }

            incumbent.Raise(horizon + 1);
            return true;
        }
        finally
        {
            Array.ForEach(workers, worker => worker.ReportCounts());
        }
    }

    private bool GuessUpwards(Node top, Goal last, Worker[] workers)
    {
        incumbent.Raise(Math.Min(top.Bound, last.Guess + 1));
        pace.Begin(last.Guess + 1 - incumbent.Bound);
        while (incumbent.Bound <= last.Guess && !incumbent.IsProved)
        {
            var goal = new Goal(pace.NextGuess(incumbent.Bound, Math.Min(last.Guess, incumbent.Cost - 1)), last.History);
            var (before, edges) = (TotalWork(workers), top.Problem.Edges.Length);
            var start = pace.LastWork > WorkWorthCutting * edges ? workers[0].Tighten(top.Problem, goal, Effort.Thorough) : top;
            if (start is not null && !new Search(goal, quarterOfMemory / 2, Search.Unlimited).Run(start, workers))
            {
                return false;
            }

            incumbent.Raise(goal.Guess + 1);
            pace.Record(TotalWork(workers) - before, edges);
        }

        return true;
    }

    /// <summary>A worker for each thread that memory allows. The first also serves the interludes.</summary>
    private Worker[] Hire(Subproblem whole)
    {
        var affordable = quarterOfMemory / (BytesPerEdge * (whole.Edges.Length + whole.Parts));
        var workers = new Worker[Math.Clamp(affordable, 1, setup.Context.Threads)];
        long credited = 0;
        void Pause()
        {
            interlude(workers[0].Work - credited);
            credited = workers[0].Work;
        }

        for (var i = 0; i < workers.Length; i++)
        {
            workers[i] = new Worker(setup, whole.Edges.Length) { Interlude = i == 0 ? Pause : null };
        }

        return workers;
    }

    private static long TotalWork(Worker[] workers)
    {
        long total = 0;
        foreach (var worker in workers)
        {
            total += worker.Work;
        }

        return total;
    }
}
