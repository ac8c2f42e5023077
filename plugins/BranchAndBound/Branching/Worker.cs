namespace Workbench.Solvers.BranchAndBound;

/// <summary>A subproblem with a bound on its trees, in whole units of cost, and the bound before rounding.</summary>
internal sealed record Node(Subproblem Problem, long Bound, double Value);

/// <summary>One thread's tools and scratch memory for bounding and splitting subproblems.</summary>
internal sealed class Worker
{
    private static readonly Schedule NodeSchedule = new(40, 1, 0.2);
    private static readonly Schedule RootSchedule = new(64, 1, 0.1);
    private static readonly Schedule ProbeSchedule = new(24, 1, 0.3);
    private const int Probes = 4;
    private const double NodeGain = 0.15;
    private const double RootGain = 0.03;
    private const int CutDepth = 1000;

    private readonly Incumbent incumbent;
    private readonly Penalties penalties;
    private readonly Propagation propagation;
    private readonly Separator separator;
    private readonly Verdict[] verdicts;

    public Worker(int mostRows, int mostEdges, Incumbent incumbent, CancellationToken cancellation)
    {
        this.incumbent = incumbent;
        Relaxation = new Relaxation(mostRows, mostEdges);
        Ascent = new Ascent(Relaxation, incumbent, mostRows, cancellation);
        (penalties, propagation) = (new Penalties(mostRows, mostEdges), new Propagation(mostRows, mostEdges));
        (separator, verdicts) = (new Separator(mostRows, mostEdges), new Verdict[mostEdges]);
    }

    public Relaxation Relaxation { get; }

    public Ascent Ascent { get; }

    public long Nodes { get; private set; }

    public long Work { get => Relaxation.Work; set => Relaxation.Work = value; }

    public bool Fits(Subproblem problem) => problem.Edges.Length <= verdicts.Length;

    /// <summary>Fixes edges, ascends and cuts while that pays. Null means that no better tree costs <paramref name="guess"/> or less.</summary>
    public Node? Tighten(Subproblem problem, long guess, bool thorough)
    {
        Nodes++;
        var (schedule, leastGain) = thorough ? (RootSchedule, RootGain) : (NodeSchedule, NodeGain);
        Relaxation.Load(problem);
        var node = Judge(problem, Relaxation.Evaluate(problem.RowPrices, problem.CutPrices), guess);
        for (var (round, stalls) = (0, 0); node is not null; round++)
        {
            if (Reduce(node, guess) is not { } smaller)
            {
                return null;
            }

            var before = node.Value;
            node = Judge(smaller, Ascent.Run(smaller, schedule, guess), guess);
            if (node is null)
            {
                break;
            }

            stalls = node.Value - before < leastGain * (Cutoff(problem, guess) + 1 - before) ? stalls + 1 : 0;
            if (stalls >= (thorough ? 3 : 1))
            {
                break;
            }

            Relaxation.Evaluate(smaller.RowPrices, smaller.CutPrices);
            if (problem.Depth <= CutDepth)
            {
                separator.AddCuts(Relaxation);
                Relaxation.Load(smaller);
            }
        }

        return node;
    }

    /// <summary>Splits a node on an edge, after trying a few. The more promising child comes first; a pruned one is null.</summary>
    public (Node? First, Node? Second) Split(Node node, long guess)
    {
        var problem = node.Problem;
        var (top, chosen) = (-1.0, default((Node?, Node?)));
        var gap = Cutoff(problem, guess) + 1 - node.Value;
        foreach (var edge in MostUndecided(problem))
        {
            var (with, without) = (Probe(problem, edge, Verdict.In, guess), Probe(problem, edge, Verdict.Out, guess));
            if (with is null || without is null)
            {
                return (with ?? without, null);
            }

            var score = Math.Max(with.Value - node.Value, gap / 100) * Math.Max(without.Value - node.Value, gap / 100);
            if (score > top)
            {
                (top, chosen) = (score, with.Value <= without.Value ? (with, without) : (without, with));
            }
        }

        return chosen;
    }

    private long Cutoff(Subproblem problem, long guess) => problem.List.RoundDown(Math.Min(guess, incumbent.Cost - 1));

    private Node? Judge(Subproblem problem, long value, long guess) =>
        value > Relaxation.Threshold(Cutoff(problem, guess))
            ? null
            : new Node(problem, Relaxation.Bound(value), problem.BaseCost + (value / Relaxation.Scale));

    private Subproblem? Reduce(Node node, long guess)
    {
        var problem = node.Problem;
        var value = Relaxation.Evaluate(problem.RowPrices, problem.CutPrices);
        var threshold = Relaxation.Threshold(Cutoff(problem, guess));
        if (value > threshold)
        {
            return null;
        }

        penalties.Judge(Relaxation, threshold - value, verdicts);
        Work += 6L * problem.Edges.Length;
        return propagation.Restrict(problem, verdicts);
    }

    private Node? Probe(Subproblem problem, int edge, Verdict verdict, long guess)
    {
        verdicts.AsSpan(0, problem.Edges.Length).Clear();
        verdicts[edge] = verdict;
        Work += 6L * problem.Edges.Length;
        if (propagation.Restrict(problem, verdicts) is not { } child)
        {
            return null;
        }

        child.Depth++;
        return Judge(child, Ascent.Run(child, ProbeSchedule, guess), guess);
    }

    private static int[] MostUndecided(Subproblem problem)
    {
        var count = Math.Min(Probes, problem.Edges.Length);
        var (edges, scores) = (new int[count], new double[count]);
        Array.Fill(scores, -1);
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            var (id, u, v) = problem.Edges[edge];
            var share = problem.Shares[edge];
            var score = share * (1 - share) * Math.Sqrt(problem.List.Edges[id].Cost - problem.List.LeastCost + problem.RowPrices[u] + problem.RowPrices[v] + 1);
            var place = count;
            for (; place > 0 && scores[place - 1] < score; place--)
            {
                if (place < count)
                {
                    (edges[place], scores[place]) = (edges[place - 1], scores[place - 1]);
                }
            }

            if (place < count)
            {
                (edges[place], scores[place]) = (edge, score);
            }
        }

        return edges;
    }
}
