using Workbench.Engine.Linear;
using Workbench.Engine.Separation;

namespace Workbench.Engine.Exact;

/// <summary>One thread's tools for bounding and splitting the nodes of a search.</summary>
internal sealed class Worker
{
    private const int SetCandidates = 4;
    private const int SubtourRounds = 10;
    private const int RootRetries = 3;
    private const int NodeRetries = 1;
    private const double IdleShare = 0.01;

    // The root is priced again after this many times the work that pricing took.
    private const int WorkPerRow = 2000;
    private const int WorkPerPricing = 5;

    private readonly Search search;
    private readonly Residue residue;
    private readonly FormWriter writer;
    private readonly LinearBound bound;
    private readonly Separator separator;
    private readonly Brancher brancher;
    private readonly List<double> history = [];

    public Worker(Search search, ulong seed)
    {
        (this.search, residue, writer) = (search, search.Residue, new FormWriter(search.Residue));
        bound = new LinearBound(residue, search.Opening.Nudges, writer, search.Log, search.Setup.Cancellation);
        (separator, brancher) = (new Separator(residue, writer, seed), new Brancher(residue, bound, writer, search.Effort.Probes));
    }

    public long Work => bound.Work + separator.Work + writer.Work;

    public long Nodes { get; private set; }

    public long Branches { get; private set; }

    public long Cuts { get; private set; }

    public long Pivots => bound.Simplex.Pivots;

    /// <summary>The two sides of a node, the more promising first. Both are null if it holds no tree that is sought.</summary>
    public (Node? First, Node? Second) Expand(Node node)
    {
        Nodes++;
        var formulation = bound.Formulation = node.Parent?.Clone() ?? search.Opening.Formulate(writer);
        foreach (var active in node.Parent is null ? formulation.Actives : [])
        {
            separator.Remember(active);
        }

        bound.Node = node.Id;
        node.Branch?.Apply(formulation, node.Id, node.IsUpper, writer);
        var least = node.Bound;
        if (Tighten(node.Depth == 0, ref least) is not { } branch)
        {
            return default;
        }

        Branches++;
        var value = FixedPoint.ToDouble(bound.Value);
        var bytes = (formulation.Bytes + (ReferenceEquals(formulation.Core, node.Parent?.Core) ? 0 : 4 * formulation.Bytes)
            + (formulation.Outside == node.Parent?.Outside ? 0 : sizeof(int) * formulation.Outside.Length)) / 2;
        var lower = new Node(search.NextId(), formulation, branch, IsUpper: false, least, value + branch.LowerGain, node.Depth + 1) { Bytes = bytes };
        var upper = lower with { Id = search.NextId(), IsUpper = true, Estimate = value + branch.UpperGain };
        search.Log?.Branch(node.Id, lower.Id, upper.Id, branch, formulation.Core);
        return upper.Estimate <= lower.Estimate + 0.01 ? (upper, lower) : (lower, upper);
    }

    /// <summary>Solves, prices and cuts for as long as that pays. Returns a branch, or null if the node is closed.</summary>
    private Branch? Tighten(bool isRoot, ref long least)
    {
        var formulation = bound.Formulation;
        var retries = search.Effort.MostWork < Search.Unlimited ? 0 : isRoot ? RootRetries : NodeRetries;
        var pricingDue = 0L;
        history.Clear();
        for (var (round, spent) = (0, false); ; round++)
        {
            if (!search.GoesOn(this))
            {
                return null;
            }

            var (ceiling, core) = (search.Ceiling, formulation.Core);
            var solved = bound.Solve(ceiling) == Outcome.Optimal;
            var support = solved ? new Support(residue, core, bound.Values) : null;
            if (support is { IsTree: true } && search.Offer(support.Edges))
            {
                continue;
            }

            if (support is not null && history.Count > 0)
            {
                search.Round(this, support);
            }

            var last = support is null or { IsTree: true } || spent || (support.IsFractional && HasStalled(isRoot, ceiling));
            var tallies = last && support is { IsFractional: true } ? Tallies(support) : [];
            if (last || bound.Value > ceiling || (isRoot && Work >= pricingDue))
            {
                var before = Work;
                var entered = bound.Price(ceiling);
                pricingDue = Work + (WorkPerPricing * (Work - before)) + (WorkPerRow * formulation.Rows.Length);
                if (bound.Value > ceiling)
                {
                    return null;
                }

                least = Math.Max(least, residue.Floor(bound.Value));
                search.Progress(isRoot ? least : 0);
                if (last && entered == 0)
                {
                    var branch = support is { IsFractional: true } ? brancher.Choose(tallies, ceiling) : null;
                    if (branch is null || spent || retries-- == 0 || Math.Min(branch.LowerGain, branch.UpperGain) > IdleShare * (FixedPoint.ToDouble(ceiling - bound.Value) + 0.1))
                    {
                        return branch ?? Blindly(isRoot, ref least);
                    }

                    history.RemoveRange(1, history.Count - 1);
                }

                if (last || !ReferenceEquals(core, formulation.Core))
                {
                    spent = false;
                    continue;
                }
            }

            var isSlow = history.Count > 0 && FixedPoint.ToDouble(bound.Value) - history[^1] < 0.01 * FixedPoint.ToDouble(ceiling - bound.Value);
            history.Add(FixedPoint.ToDouble(bound.Value));
            var added = separator.AddCuts(support!, bound, (isRoot ? search.Effort.Root : search.Effort.Node).Passes, isSlow);
            (Cuts, spent) = (Cuts + added, added == 0);
        }
    }

    /// <summary>Whether the last rounds closed too little of the gap. Those that still find subtours get longer.</summary>
    private bool HasStalled(bool isRoot, Int128 ceiling)
    {
        var cutting = isRoot ? search.Effort.Root : search.Effort.Node;
        var (window, value) = (cutting.Rounds + (separator.FoundSubtour && isRoot ? SubtourRounds : 0), FixedPoint.ToDouble(bound.Value));
        var gap = FixedPoint.ToDouble(ceiling - bound.Value);
        return history.Count >= window
            && value - history[^window] <= 0.01 + (cutting.Gain * (isRoot ? Math.Min(gap, value - history[0]) : gap));
    }

    private List<Tally> Tallies(Support support)
    {
        List<Tally> tallies = [.. separator.HalfSpanned(support, bound.Formulation, SetCandidates)];
        brancher.AddBands(support, tallies);
        return tallies;
    }

    /// <summary>Where floating point fails to guide it, a node is still split, until every edge is decided and only counting is left.</summary>
    private Branch? Blindly(bool isRoot, ref long least)
    {
        var formulation = bound.Formulation;
        if (brancher.Any() is { } branch)
        {
            return branch;
        }

        if (formulation.Outside.Length > 0)
        {
            bound.TakeAll();
            return Tighten(isRoot, ref least);
        }

        var values = Array.ConvertAll(formulation.Columns, column => (double)column.Lower);
        _ = new Support(residue, formulation.Core, values) is { IsTree: true } tree && search.Offer(tree.Edges);
        return null;
    }
}
