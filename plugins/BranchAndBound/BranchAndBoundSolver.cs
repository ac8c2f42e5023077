using Workbench.Engine;
using Workbench.Toolkit;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Solvers.BranchAndBound;

/// <summary>Branch and cut on the Lagrangian spanning-tree bound. It tightens a tree and a bound until they meet.</summary>
public sealed class BranchAndBoundSolver : ISolver
{
    // From this size the greedy tree takes long enough for a careless one to be worth reporting first.
    private const int InstantTreeVertices = 2000;

    public SolverInfo Info { get; } = new(
        "branch-and-bound",
        SolverKind.Exact,
        "Branch and cut on a Lagrangian bound; proves the optimum, or gives the best tree and its gap at the time limit",
        Parameter.Flag("cuts", true, "Strengthen the bound with blossoms, combs and other parity cuts"),
        Parameter.Flag("heuristics", true, "Spend part of the work on local search for better trees"),
        Parameter.Integer("probes", 2, 1, 100, "Edges to try both ways before branching on one"));

    public void Solve(Instance instance, ISolveContext context)
    {
        try
        {
            if ((Feasibility.FindObstacle(instance)?.Reason ?? Prove(new Setup(new Renumbering(instance), context))) is { } reason)
            {
                context.ReportInfeasible(reason);
            }
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            // Every tree and bound was reported when it was found, and unfinished work proves nothing.
        }
    }

    /// <summary>Returns only with a proof: null if the incumbent is optimal, or else the reason why there is no tree.</summary>
    private static string? Prove(Setup setup)
    {
        var (instance, incumbent) = (setup.Instance, setup.Incumbent);
        if (instance.IsComplete && instance.VertexCount >= InstantTreeVertices)
        {
            incumbent.Offer(InstantTree.Build(instance.Limits));
        }

        incumbent.Offer(GreedyTree.Build(instance, setup.Cancellation));
        setup.Cancellation.ThrowIfCancellationRequested();
        var proximity = Proximity.For(instance);
        var minimumTree = SpanningTree.Minimum(proximity, [], setup.Cancellation)!;
        incumbent.Raise(instance.TotalCost(minimumTree));
        if (incumbent.Tree is null && !instance.IsComplete && Overload.Find(setup) is { } reason)
        {
            return reason;
        }

        if (incumbent.IsProved)
        {
            return null;
        }

        var root = new RootBound(setup, minimumTree, proximity.Order);
        setup.Clusters = new Clusters(root.Tree.Edges);
        var (heuristics, costless) = (new Heuristics(setup, root), new CostlessSearch(setup));
        void Interlude(long work)
        {
            costless.Credit(work);
            heuristics.Credit(work);
        }

        var ascent = new CoreAscent(setup, root);
        ascent.Run(Interlude);
        heuristics.PricesAreFinal = true;
        if (!incumbent.IsProved && !new RisingGuess(setup, root, Interlude).Prove(ascent.UndecidedEdges))
        {
            setup.Context.Log("A proof would not fit in memory, so the rest of the run looks for better trees.");
            heuristics.RunOn();
        }

        return incumbent.Tree is null ? "A complete search shows that every spanning tree breaks a limit." : null;
    }
}
