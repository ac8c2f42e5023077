using Workbench.Toolkit;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine.Local;

/// <summary>
/// The whole local search: first trees, then ever longer turns of raising the bound and of improving the tree under the prices
/// that the bound gave. Only counts of work steer it, never the clock, so a seed fixes its course.
/// </summary>
internal sealed class AnytimeSearch
{
    // From this size the greedy tree takes long enough for a careless one to be worth reporting first.
    private const int InstantTreeVertices = 2000;

    // Work for each vertex. A turn has four times that of the one before.
    private const long FirstTurnWork = 30;
    private const long WorkBetweenReports = 10;
    private const int SpareRepairSteps = 20;

    // An ascent that closes less than this share of the gap is idle, and after two such in a row the prices are left alone.
    private const double IdleShare = 0.03;
    private const int IdleAscents = 2;

    private readonly Instance instance;
    private readonly Incumbent best;
    private readonly CancellationToken cancellation;
    private readonly long patience;
    private SplitMix random;
    private IteratedDescent? descent;
    private long kicks;
    private long fruitlessKicks;

    private AnytimeSearch(Instance given, ISolveContext context, long patience)
    {
        var numbering = new Renumbering(given);
        (instance, best, cancellation) = (numbering.Instance, new Incumbent(numbering, context), context.Cancellation);
        this.patience = patience == 0 ? long.MaxValue : patience * instance.VertexCount;
        random = new SplitMix((ulong)context.Seed);
    }

    private bool Done => best.IsFinal || fruitlessKicks >= patience || cancellation.IsCancellationRequested;

    /// <summary>
    /// Reports trees and bounds, or a proof that there is no tree. It returns when they meet, when it is cancelled, or after
    /// <paramref name="patience"/> kicks for each vertex without a better tree; 0 never gives up.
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
        var relaxation = new Relaxation(proximity, cancellation);
        best.OfferBound(relaxation.Bound);
        best.Offer(GreedyTree.Build(proximity, [], [], GreedyTree.RepairSteps, random.NextBits(), cancellation));
        for (int turn = 0, idle = 0; !Done; turn++)
        {
            idle = idle < IdleAscents && Ascend(relaxation, turn) >= IdleShare ? 0 : idle + 1;
            if (!Done && (idle == 0 || descent is null))
            {
                Rebuild(proximity, relaxation);
            }

            if (!Done && best.Tree is not null)
            {
                descent = descent?.Candidates == relaxation.Candidates ? descent : Start(best.Tree, relaxation);
                var until = descent.Work + ((FirstTurnWork * instance.VertexCount) << Math.Min(2 * turn, 30));
                Descend(descent, () => descent.Work < until);
            }
        }
    }

    /// <summary>Raises the bound for one turn, and gives the share of the gap that it closed.</summary>
    private double Ascend(Relaxation relaxation, int turn)
    {
        var (before, gap) = (best.Bound, best.Tree is null ? best.Bound + 1 : best.Cost - best.Bound);
        foreach (var stage in Stage.OfTurn(turn, (double)gap / instance.VertexCount).TakeWhile(_ => !Done))
        {
            relaxation.Raise(best.Tree ?? [], stage);
            best.OfferBound(relaxation.Bound);
        }

        return (double)(best.Bound - before) / gap;
    }

    /// <summary>Descends from a new greedy tree under the prices, and goes on from there if that matches the best tree.</summary>
    private void Rebuild(Proximity proximity, Relaxation relaxation)
    {
        var repairSteps = best.Tree is null ? GreedyTree.RepairSteps : SpareRepairSteps;
        var prices = relaxation.Candidates.Prices;
        if (GreedyTree.Build(proximity, prices, relaxation.Favourites, repairSteps, random.NextBits(), cancellation) is { } tree)
        {
            var fresh = Start(tree, relaxation);
            Descend(fresh, () => !fresh.Settled);
            descent = fresh.Cost == best.Cost ? fresh : descent;
        }
        else if (best.Tree is null)
        {
            // With no tree to kick, each failed search for one uses up a unit of patience.
            fruitlessKicks += instance.VertexCount;
        }
    }

    private IteratedDescent Start(Edge[] tree, Relaxation relaxation) => new(instance, tree, relaxation.Candidates, random.NextBits());

    private void Descend(IteratedDescent search, Func<bool> goOn)
    {
        var (reportAt, cheapest) = (search.Work, best.Cost);
        while (goOn() && !Done && search.Cost > best.Bound)
        {
            var kicked = search.Settled ? 1 : 0;
            search.Step(cancellation);
            kicks += kicked;
            (fruitlessKicks, cheapest) = search.Cost < cheapest ? (0, search.Cost) : (fruitlessKicks + kicked, cheapest);
            if (search.Work >= reportAt && search.Cost < best.Cost)
            {
                best.Offer(search);
                reportAt = search.Work + (WorkBetweenReports * instance.VertexCount);
            }
        }

        best.Offer(search);
    }
}
