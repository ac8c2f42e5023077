using Workbench.Toolkit.Bounds;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit.Search;

/// <summary>
/// The whole local search: first trees, then ever longer turns of raising the bound and of improving the tree under the prices
/// that the bound gave. Only counts of work steer it, never the clock, so a seed fixes its course.
/// </summary>
public sealed class AnytimeSearch
{
    // From this size the greedy tree takes long enough for a careless one to be worth reporting first.
    private const int InstantTreeVertices = 2000;

    private const int WorkPerVertexBetweenReports = 10;
    private const int FirstTurnWorkPerVertex = 20;

    // A turn's first and last steps, as shares of the gap for each vertex.
    private const double FirstStep = 0.3;
    private const double LastStep = 0.003;

    // Shares of the gap: an ascent that closes less than the first is idle, and one that closes more than the second has
    // changed the prices enough to build a new tree from them.
    private const double IdleShare = 0.01;
    private const double RebuildShare = 0.2;
    private const int IdleAscents = 2;

    private readonly Instance instance;
    private readonly Incumbent best;
    private readonly CancellationToken cancellation;
    private readonly long patience;
    private SplitMix random;
    private IteratedDescent? descent;
    private long kicks;
    private long kicksAtBest;

    private AnytimeSearch(Instance given, ISolveContext context, long patience)
    {
        var numbering = new Renumbering(given);
        (instance, best, cancellation) = (numbering.Instance, new Incumbent(numbering, context), context.Cancellation);
        this.patience = patience == 0 ? long.MaxValue : patience * instance.VertexCount;
        random = new SplitMix((ulong)context.Seed);
    }

    private bool Done => best.IsOptimal || kicks - kicksAtBest >= patience || cancellation.IsCancellationRequested;

    /// <summary>
    /// Reports trees and bounds, or a simple proof that there is no tree. It returns when they meet, when it is cancelled, or
    /// after <paramref name="patience"/> kicks for each vertex without a better tree; 0 never gives up.
    /// </summary>
    public static void Run(Instance instance, ISolveContext context, int patience)
    {
        if (Feasibility.FindObstacle(instance) is { } obstacle)
        {
            context.ReportInfeasible(obstacle.Reason);
            return;
        }

        var search = new AnytimeSearch(instance, context, patience);
        try
        {
            search.Alternate();
        }
        catch (OperationCanceledException)
        {
            // Everything found was reported before the interrupted work began.
        }

        context.Count("kicks", search.kicks);
    }

    private void Alternate()
    {
        if (instance.IsComplete && instance.VertexCount >= InstantTreeVertices)
        {
            best.Offer(InstantTree.Build(instance.Limits));
        }

        var proximity = Proximity.For(instance);
        best.Offer(GreedyTree.Build(proximity, [], random.NextBits(), cancellation));
        var relaxation = new Relaxation(proximity, cancellation);
        best.OfferBound(relaxation.Bound);
        for (int turn = 0, idle = 0; !Done; turn++)
        {
            var closed = idle < IdleAscents ? Ascend(relaxation, turn) : 0;
            idle = closed < IdleShare ? idle + 1 : 0;
            if (!Done && (descent is null || closed > RebuildShare))
            {
                Rebuild(proximity, relaxation.Candidates);
            }

            if (!Done && descent is not null)
            {
                descent.Use(relaxation.Candidates);
                var until = descent.Work + ((long)FirstTurnWorkPerVertex * instance.VertexCount << Math.Min(2 * turn, 30));
                Descend(descent, () => descent.Work < until);
            }
        }
    }

    /// <summary>Raises the bound for one turn, and gives the share of the gap that it closed.</summary>
    private double Ascend(Relaxation relaxation, int turn)
    {
        var (stages, steps) = turn == 0 ? (3, 25) : (10, 20 << Math.Min(turn, 4));
        var (before, gap) = (best.Bound, best.Tree is null ? best.Bound + 1 : best.Cost - best.Bound);
        double Size(int stage) => FirstStep * gap / instance.VertexCount * Math.Pow((turn == 0 ? 0.1 : LastStep / FirstStep), (double)stage / stages);
        for (var stage = 0; stage < stages && !Done; stage++)
        {
            relaxation.Raise(best.Tree ?? [], steps, Size(stage), Size(stage + 1));
            best.OfferBound(relaxation.Bound);
        }

        return (double)(best.Bound - before) / gap;
    }

    /// <summary>Descends from the greedy tree under the prices, and goes on from there if that beats the tree in hand.</summary>
    private void Rebuild(Proximity proximity, Candidates candidates)
    {
        var start = GreedyTree.Build(proximity, candidates.Prices, random.NextBits(), cancellation) ?? (descent is null ? best.Tree : null);
        if (start is null)
        {
            kicks += best.Tree is null ? instance.VertexCount : 0;
            return;
        }

        var fresh = new IteratedDescent(instance, start, candidates, random.NextBits());
        Descend(fresh, () => !fresh.Settled);
        descent = fresh.Cost == best.Cost ? fresh : descent ?? new IteratedDescent(instance, best.Tree, candidates, random.NextBits());
    }

    private void Descend(IteratedDescent search, Func<bool> goOn)
    {
        var (reportAt, cheapest) = (search.Work, best.Cost);
        while (goOn() && !Done && search.Cost > best.Bound)
        {
            kicks += search.Settled ? 1 : 0;
            search.Step(cancellation);
            (kicksAtBest, cheapest) = search.Cost < cheapest ? (kicks, search.Cost) : (kicksAtBest, cheapest);
            if (search.Work >= reportAt && search.Cost < best.Cost)
            {
                best.Offer(search);
                reportAt = search.Work + (WorkPerVertexBetweenReports * instance.VertexCount);
            }
        }

        best.Offer(search);
    }
}
