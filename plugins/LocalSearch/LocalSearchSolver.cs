using Workbench.Engine;

namespace Workbench.Solvers.LocalSearch;

/// <summary>Good trees with a proven gap, for instances too large to prove.</summary>
public sealed class LocalSearchSolver : ISolver
{
    // About the work of one kick. On a few vertices it is less.
    private const int MostKickWork = 15_000;
    private const int KickWorkPerVertex = 150;

    public SolverInfo Info { get; } = new(
        "local-search",
        SolverKind.Heuristic,
        "Chains of edge exchanges guided by Lagrangian prices, with a lower bound; for instances too large to prove",
        Parameter.Integer(
            "patience", 100, 0, 1_000_000, "Kicks' worth of work for each vertex without a better tree before it stops; 0 never stops"))
    {
        HonoursRequiredEdges = true,
    };

    public void Solve(Instance instance, ISolveContext context)
    {
        try
        {
            if ((Obstacles.Find(instance, context) ?? Search(new Setup(new Renumbering(instance), context))) is { } reason)
            {
                context.ReportInfeasible(reason);
            }
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            // Every tree and bound was reported when it was found.
        }
    }

    /// <summary>Returns the reason why there is no tree, if it comes upon one.</summary>
    private static string? Search(Setup setup)
    {
        var (search, n) = (new AnytimeSearch(setup), (long)setup.Instance.VertexCount);
        if (search.Start() is { } reason)
        {
            return reason;
        }

        var kicks = setup.Context.Parameters.GetInt("patience") * n;
        search.RunOn(kicks == 0 ? long.MaxValue : kicks * Math.Min(MostKickWork, KickWorkPerVertex * n));
        return setup.Incumbent is { IsProved: true, Tree: null }
            ? "The Lagrangian bound on a tree within the limits exceeds the cost of every spanning tree."
            : null;
    }
}
