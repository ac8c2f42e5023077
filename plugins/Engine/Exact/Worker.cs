using Workbench.Engine.Linear;
using Workbench.Engine.Separation;

namespace Workbench.Engine.Exact;

/// <summary>One thread's tools for bounding and splitting the nodes of a search.</summary>
internal sealed class Worker
{
    // In grains. Rounds that gain less will hardly lift the bound to the next whole cost.
    private const double LeastGain = 0.1;

    // The rounds more that a proof's root may stall for, while it still finds many subtours.
    private const int SubtourRounds = 10;

    // A round or a branch is idle if it closes less than this share of the gap. Cutting resumes so often after an idle branch.
    private const double IdleShare = 0.01;
    private const int RootRetries = 3;
    private const int NodeRetries = 1;

    // A root that closes this share of the gap in a round may soon close all, so the heuristics wait.
    private const double QuickShare = 0.1;

    // The core has misled the solution if pricing widens the gap so many times.
    private const double MisledGaps = 3;

    // The root is priced again after this many times the work that pricing took, and some for each row.
    private const int WorkPerPricing = 5;
    private const int WorkPerRow = 2000;

    private readonly Search search;
    private readonly Residue residue;
    private readonly FormWriter writer;
    private readonly LinearBound bound;
    private readonly Separator separator;
    private readonly Brancher brancher;
    private readonly List<double> history = [];

    // No tree of the node in hand costs less.
    private long least;

    public Worker(Search search, ulong seed)
    {
        (this.search, residue, writer) = (search, search.Residue, new FormWriter(search.Residue));
        bound = new LinearBound(residue, search.Opening.Nudges, writer, search.Log, search.Setup.Cancellation);
        bound.Simplex.Interlude = () => search.GoesOn(this);
        (separator, brancher) = (new Separator(residue, writer, seed), new Brancher(residue, bound, writer));
    }

    public long Work => bound.Work + separator.Work + writer.Work;

    public long Nodes { get; private set; }

    public long Branches { get; private set; }

    public long Cuts { get; private set; }

    public long Pivots => bound.Simplex.Pivots;

    /// <summary>The two sides of a node, the more promising last, or none if it holds no tree that is sought.</summary>
    public Node[] Expand(Node node)
    {
        Nodes++;
        var formulation = bound.Formulation = node.Parent?.Clone() ?? search.Opening.Formulate(writer);
        foreach (var active in node.Parent is null ? formulation.Actives : [])
        {
            separator.Remember(active);
        }

        bound.Node = node.Id;
        node.Branch?.Apply(formulation, node.Id, node.IsUpper, writer);
        least = node.Bound;
        if (Decide(node.Parent is null) is not { } branch)
        {
            return [];
        }

        Branches++;
        var value = FixedPoint.ToDouble(bound.Value);
        var bytes = (formulation.Bytes + (ReferenceEquals(formulation.Core, node.Parent?.Core) ? 0 : 4 * formulation.Bytes)
            + (formulation.Outside == node.Parent?.Outside ? 0 : sizeof(int) * formulation.Outside.Length)) / 2;
        var lower = new Node(search.NextId(), formulation, branch, IsUpper: false, least, value + branch.LowerGain) { Bytes = bytes };
        var upper = lower with { Id = search.NextId(), IsUpper = true, Estimate = value + branch.UpperGain };
        search.Log?.Branch(node.Id, lower.Id, upper.Id, branch, formulation.Core);
        return upper.Estimate <= lower.Estimate + 0.01 ? [lower, upper] : [upper, lower];
    }

    /// <summary>Cuts and tries branches. Returns the one to take, or null if the node is closed.</summary>
    private Branch? Decide(bool isRoot)
    {
        var (resumed, retries) = (default(Cutting), isRoot ? RootRetries : NodeRetries);
        Cutting Current() => resumed ?? (isRoot ? search.Effort.Root : search.Effort.Node);
        history.Clear();
        while (Tighten(isRoot, Current, out var tallies, out var isSpent))
        {
            var ceiling = search.Ceiling;
            if ((tallies is null ? null : brancher.Choose(tallies, ceiling, search.Effort)) is not { } branch)
            {
                return Blindly(isRoot);
            }

            // Among ties a branch may gain nothing on one side, while more cuts would close the node.
            var isIdle = Math.Min(branch.LowerGain, branch.UpperGain) <= IdleShare * (Gap(ceiling) + 0.1);
            if (!isIdle || retries-- == 0 || search.Effort.Again is not { } again
                || (isSpent && (Current().Passes > 0 || again.Passes == 0)))
            {
                return branch;
            }

            resumed = again;
            history.RemoveRange(Math.Min(1, history.Count), Math.Max(0, history.Count - 1));
        }

        return null;
    }

    /// <summary>
    /// Solves, prices and cuts for as long as that pays, and says whether the node is still open. If so it has just been priced.
    /// </summary>
    /// <param name="tallies">Counts to branch on, or null if the solution has nothing fractional.</param>
    /// <param name="isSpent">Whether it stopped because no cut was found.</param>
    private bool Tighten(bool isRoot, Func<Cutting> current, out List<Tally>? tallies, out bool isSpent)
    {
        var (formulation, pricingDue) = (bound.Formulation, 0L);
        for ((tallies, isSpent) = (null, false); search.GoesOn(this); bound.Renew())
        {
            var ceiling = search.Ceiling;
            var support = bound.Solve(ceiling) == Outcome.Optimal ? new Support(residue, formulation.Core, bound.Values) : null;
            if (support is { IsTree: true } && search.Offer(support.Edges))
            {
                continue;
            }

            search.Observe(this, support);
            var (value, gap, entering, cutting) = (FixedPoint.ToDouble(bound.Value), Gap(ceiling), 0, current());
            var isLast =
                support is null or { IsTree: true } || isSpent || (support.IsFractional && HasStalled(isRoot, cutting, value, gap));
            if (isLast || gap < 0 || (isRoot && Work >= pricingDue))
            {
                var before = Work;
                entering = bound.Price(ceiling);
                pricingDue = Work + (WorkPerPricing * (Work - before)) + (WorkPerRow * formulation.Rows.Length);
                if (bound.Value > ceiling)
                {
                    return false;
                }

                least = Math.Max(least, residue.Floor(bound.Value));
                search.Progress(isRoot ? least : 0);
            }

            if (isLast && entering == 0)
            {
                tallies = support is { IsFractional: true } ? Tallies(support) : null;
                bound.Renew();
                return true;
            }

            isSpent = false;
            if (support is not null && !isLast)
            {
                // Parity cuts wait while the edges outside could undo them.
                var passes = Gap(ceiling) > MisledGaps * gap && entering > 0 ? 0 : cutting.Passes;
                var added = separator.AddCuts(support, bound, passes, stalled: history.Count > 0 && value - history[^1] < IdleShare * gap);
                (Cuts, isSpent) = (Cuts + added, added + entering == 0);
                search.Round(this, support, isQuick: history.Count > 0 && value - history[^1] > QuickShare * gap && isRoot);
                history.Add(value);
            }
        }

        return false;
    }

    private double Gap(Int128 ceiling) => FixedPoint.ToDouble(ceiling - bound.Value);

    /// <summary>Whether the last rounds closed too little of the gap. A root that still finds many subtours gets longer.</summary>
    private bool HasStalled(bool isRoot, Cutting cutting, double value, double gap)
    {
        var rounds = cutting.Rounds + (separator.FoundManySubtours && isRoot && search.Effort.IsProof ? SubtourRounds : 0);
        if (history.Count < rounds)
        {
            return false;
        }

        // A poor incumbent overstates the root's gap, so what the root has gained is the measure too.
        return value - history[^rounds] <= LeastGain + (cutting.Gain * (isRoot ? Math.Min(gap, value - history[0]) : gap));
    }

    private List<Tally> Tallies(Support support)
    {
        List<Tally> tallies = search.Effort.Sets > 0 ? [.. separator.HalfSpanned(support, bound, search.Effort.Sets)] : [];
        brancher.AddBands(support, tallies);
        return tallies;
    }

    /// <summary>
    /// Where floating point fails to guide it, a node is still split, until every edge is decided and only counting is left.
    /// </summary>
    private Branch? Blindly(bool isRoot)
    {
        var formulation = bound.Formulation;
        if (brancher.Any() is { } branch)
        {
            return branch;
        }

        if (formulation.Outside.Length > 0)
        {
            bound.TakeAll();
            return Decide(isRoot);
        }

        var values = Array.ConvertAll(formulation.Columns, column => (double)column.Lower);
        _ = new Support(residue, formulation.Core, values) is { IsTree: true } tree && search.Offer(tree.Edges);
        return null;
    }
}
