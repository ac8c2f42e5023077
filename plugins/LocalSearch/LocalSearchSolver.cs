using Workbench.Engine.Local;

namespace Workbench.Solvers.LocalSearch;

/// <summary>Good trees with a proven gap, for instances too large to prove.</summary>
public sealed class LocalSearchSolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "local-search",
        SolverKind.Heuristic,
        "Chains of edge exchanges guided by Lagrangian prices, with a lower bound; for instances too large to prove",
        Parameter.Integer(
            "patience", 100, 0, 1_000_000, "Kicks for each vertex without a better tree before it stops; 0 never stops"));

    public void Solve(Instance instance, ISolveContext context) =>
        AnytimeSearch.Run(instance, context, context.Parameters.GetInt("patience"));
}
