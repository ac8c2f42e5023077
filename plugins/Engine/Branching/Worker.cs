namespace Workbench.Engine;

/// <summary>One thread's tools and scratch memory for bounding and splitting subproblems.</summary>
internal sealed class Worker
{
    // Steps are sized by the gap, which is too bold where little of it can be closed. An idle ascent cools the next ones.
    private const double IdleGain = 0.01;
    private const double Cooling = 0.6;
    private const double Warming = 1.1;

    // The share of the gap that a branch counts as closing at least, so that its sibling's gain still tells.
    private const double LeastBranchGain = 0.01;

    private readonly Setup setup;
    private readonly Relaxation relaxation;
    private readonly Ascent ascent;
    private readonly Penalties penalties;
    private readonly Propagation propagation;
    private readonly Separator separator;
    private readonly Verdict[] verdicts;
    private long nodes;
    private long branches;
    private long cuts;

    public Worker(Setup setup, int mostEdges)
    {
        var mostRows = setup.Instance.VertexCount;
        (this.setup, relaxation, verdicts) = (setup, new Relaxation(mostRows, mostEdges), new Verdict[mostEdges]);
        (ascent, separator) = (new Ascent(setup, relaxation), new Separator(mostRows, mostEdges, setup.Cancellation));
        (penalties, propagation) = (new Penalties(mostRows, mostEdges), new Propagation(mostRows, mostEdges));
    }

    /// <summary>Called between pieces of work, to give the thread to something else for a while.</summary>
    public Action? Interlude { get; init; }

    public long Work => relaxation.Work;

    public void ReportCounts()
    {
        setup.Context.Count("nodes", nodes);
        setup.Context.Count("branches", branches);
        setup.Context.Count("cuts", cuts);
        setup.Context.Count("work", Work);
    }

    /// <summary>The children of a node that may hold what the goal seeks, the more promising first.</summary>
    public (Node? First, Node? Second) Expand(Node node, Goal goal) =>
        Tighten(node.Problem, goal, Effort.Quick) is { } tight ? Split(tight, goal) : default;

    /// <summary>
    /// Fixes edges, ascends and adds cuts while that pays. Null means that the subproblem holds nothing for the goal.
    /// </summary>
    public Node? Tighten(Subproblem problem, Goal goal, Effort effort)
    {
        nodes++;
        for (var (stalls, heat) = (0, 1.0); ; Interlude?.Invoke())
        {
            relaxation.Load(problem);
            var (value, threshold) = (relaxation.Evaluate(problem.Prices), ascent.Threshold(goal.Guess));
            if (value > threshold || setup.Incumbent.IsProved)
            {
                return null;
            }

            var gap = Gap(value, threshold);
            penalties.Judge(relaxation, threshold - value, verdicts);
            if (Ascend(problem, goal, effort.Schedule.Cooled(heat)) is not { } node)
            {
                return null;
            }

            (problem, var gain) = (node.Problem, 1 - (node.Gap / gap));
            stalls = gain < effort.LeastGain ? stalls + 1 : 0;
            heat = gain < IdleGain ? heat * Cooling : Math.Min(1, heat * Warming);
            if (stalls == effort.MostStalls)
            {
                return node;
            }

            if (setup.Cuts)
            {
                relaxation.Evaluate(problem.Prices);
                cuts += separator.AddCuts(relaxation);
            }
        }
    }

    /// <inheritdoc cref="Propagation.Restrict"/>
    public Subproblem? Restrict(Subproblem problem, Span<Verdict> decided)
    {
        relaxation.Work += Propagation.WorkPerEdge * problem.Edges.Length;
        return propagation.Restrict(problem, decided);
    }

    /// <summary>Tries a few edges both ways, and keeps the pair of children whose bounds rose most.</summary>
    private (Node? First, Node? Second) Split(Node node, Goal goal)
    {
        double Gain(Node? child) => Math.Max(node.Gap - (child?.Gap ?? 0), LeastBranchGain * node.Gap);

        var (top, chosen) = (-1.0, default((Node?, Node?)));
        foreach (var edge in goal.History.MostPromising(node.Problem, setup.Probes))
        {
            var (with, without) = (Probe(node.Problem, edge, Verdict.In, goal), Probe(node.Problem, edge, Verdict.Out, goal));
            var score = Math.Sqrt(Gain(with) * Gain(without));
            goal.History.Record(node.Problem.Edges[edge].Id, score);
            if (with is null || without is null)
            {
                return (with ?? without, null);
            }

            if (score > top)
            {
                (top, chosen) = (score, with.Gap >= without.Gap ? (with, without) : (without, with));
            }
        }

        branches++;
        return chosen;
    }

    private Node? Probe(Subproblem problem, int edge, Verdict verdict, Goal goal)
    {
        verdicts.AsSpan(0, problem.Edges.Length).Clear();
        verdicts[edge] = verdict;
        return Ascend(problem, goal, Effort.Probe);
    }

    /// <summary>Applies the verdicts to a subproblem, and raises the bound of what is left.</summary>
    private Node? Ascend(Subproblem problem, Goal goal, Schedule schedule)
    {
        if (Restrict(problem, verdicts) is not { } smaller)
        {
            return null;
        }

        var (value, threshold) = (ascent.Towards(smaller, goal.Guess, schedule), ascent.Threshold(goal.Guess));
        return value > threshold ? null : new Node(smaller, relaxation.Bound(value), Gap(value, threshold));
    }

    private double Gap(long value, long threshold) => ((threshold - value) / relaxation.Scale) + 1;
}
