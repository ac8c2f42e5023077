using Google.OrTools.Sat;

namespace Workbench.Solvers.CpSat;

/// <summary>The model that a user of Google OR-Tools would write, as a second opinion with no code in common.</summary>
public sealed class CpSatSolver : ISolver
{
    // The model of a complete graph on 250 vertices and its search take over half of the default memory limit.
    private const int MostEdges = 32_000;

    // OR-Tools passes bounds as doubles, which hold whole numbers exactly below 2^53: more than 9,000 edges of the greatest cost.
    private const int MostVertices = 9_000;

    public SolverInfo Info { get; } = new(
        "cp-sat",
        SolverKind.Exact,
        "A rooted-tree model on the CP-SAT solver of Google OR-Tools.",
        Parameter.Integer("linearization", 2, 0, 2, "How much of the model enters the linear relaxation: 0 none, 2 all.").Suggest("0..2"),
        Parameter.Flag("log", false, "Copy the search log of OR-Tools to the run's log."))
    {
        HonoursRequiredEdges = true,
    };

    public string? Declines(Instance instance, Parameters parameters) =>
        instance.EdgeCount > MostEdges || instance.VertexCount > MostVertices
            ? FormattableString.Invariant($"Its model holds at most {MostVertices:N0} vertices and {MostEdges:N0} edges, ")
                + FormattableString.Invariant($"and this instance has {instance.VertexCount:N0} and {instance.EdgeCount:N0}.")
            : null;

    public void Solve(Instance instance, ISolveContext context)
    {
        var start = GreedyStart.Grow(instance);
        if (start is not null)
        {
            context.ReportTree(start);
        }

        if (TreeModel.Build(instance, start, context.Cancellation) is not { } model)
        {
            return;
        }

        var response = Search(model, context);
        context.Count("branches", response.NumBranches);
        context.Count("conflicts", response.NumConflicts);
        switch (response.Status)
        {
            case CpSolverStatus.Optimal:
                var tree = model.Tree(response);
                context.ReportTree(tree);
                context.ReportBound(instance.TotalCost(tree));
                break;
            case CpSolverStatus.Feasible:
                context.ReportTree(model.Tree(response));
                break;
            case CpSolverStatus.Infeasible:
                context.ReportInfeasible("CP-SAT proved that no spanning tree keeps the degree limits.");
                break;
            case CpSolverStatus.ModelInvalid:
                throw new InvalidOperationException($"OR-Tools refused the model: {response.SolutionInfo}");
        }
    }

    // CpSolver would lose a request to stop that came just before its search began. The wrapper under it remembers one.
    private static CpSolverResponse Search(TreeModel model, ISolveContext context)
    {
        using var search = new SolveWrapper();
        using var trees = new TreeCallback(model, context);
        using var bounds = new BoundCallback(model, context);
        using var lines = new LineCallback(context);
        search.SetStringParameters(Settings(context));
        search.AddSolutionCallback(trees);
        search.AddBestBoundCallbackFromClass(bounds);
        search.AddLogCallbackFromClass(lines);
        using var stop = context.Cancellation.Register(search.StopSearch);
        return search.Solve(model.Proto);
    }

    // Within a gap limit it would call a tree optimal that is only nearly so.
    private static string Settings(ISolveContext context) => FormattableString.Invariant($"""
        num_workers: {context.Threads}
        random_seed: {context.Seed & int.MaxValue}
        linearization_level: {context.Parameters.GetInt("linearization")}
        log_search_progress: {Parameter.Format(context.Parameters.GetBool("log"))}
        log_to_stdout: false
        catch_sigint_signal: false
        absolute_gap_limit: 0
        relative_gap_limit: 0
        """);

    private sealed class TreeCallback(TreeModel model, ISolveContext context) : SolutionCallback
    {
        public override void OnSolutionCallback() => context.ReportTree(model.Tree(Response()));
    }

    private sealed class BoundCallback(TreeModel model, ISolveContext context) : BestBoundCallback
    {
        public override void NewBestBound(double bound)
        {
            if (double.IsFinite(bound))
            {
                context.ReportBound(model.FixedCost + (long)Math.Floor(Math.Max(0, bound)));
            }
        }
    }

    private sealed class LineCallback(ISolveContext context) : LogCallback
    {
        public override void NewMessage(string message) => context.Log(message);
    }
}
