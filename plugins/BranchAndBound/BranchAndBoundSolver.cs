using Workbench.Engine;
using Workbench.Engine.Exact;

namespace Workbench.Solvers.BranchAndBound;

/// <summary>Branch and cut on the Lagrangian spanning-tree bound. It tightens a tree and a bound until they meet.</summary>
public sealed class BranchAndBoundSolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "branch-and-bound",
        SolverKind.Exact,
        "Branch and cut on a Lagrangian bound; proves the optimum, or gives the best tree and its gap at the time limit",
        Parameter.Flag("cuts", true, "Strengthen the bound with blossoms, combs and other parity cuts"),
        Parameter.Flag("heuristics", true, "Spend part of the work on local search for better trees"),
        Parameter.Integer("probes", 16, 1, 100, "Edges to try both ways before branching on one").Suggest("2..40:log"))
    {
        HonoursRequiredEdges = true,
    };

    public void Solve(Instance instance, ISolveContext context)
    {
        try
        {
            if ((Obstacles.Find(instance, context) ?? Prove(Prepare(instance, context))) is { } reason)
            {
                context.ReportInfeasible(reason);
            }
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            // Every tree and bound was reported when it was found, and unfinished work proves nothing.
        }
    }

    private static Setup Prepare(Instance instance, ISolveContext context) => new(new Renumbering(instance), context)
    {
        Cuts = context.Parameters.GetBool("cuts"),
        Heuristics = context.Parameters.GetBool("heuristics"),
        Probes = context.Parameters.GetInt("probes"),
    };

    /// <summary>Returns only with a proof: null if the incumbent is optimal, or else the reason why there is no tree.</summary>
    private static string? Prove(Setup setup)
    {
        var (incumbent, search) = (setup.Incumbent, new AnytimeSearch(setup));
        if (search.Start() is { } reason)
        {
            return reason;
        }

        while (!incumbent.IsProved && !new Prover(setup, search).Prove())
        {
            setup.Context.Log("A proof would not fit in memory, so the run looks for better trees until the gap has halved.");
            search.HalveGap();
        }

        return incumbent.Tree is null ? "A complete search shows that every spanning tree breaks a limit." : null;
    }
}
