using Workbench.Toolkit.Construction;

namespace Workbench.Solvers.Greedy;

/// <summary>Builds one tree from the cheapest edges that the limits allow.</summary>
public sealed class GreedySolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "greedy", SolverKind.Heuristic, "Kruskal's method within the degree limits, looking ahead to keep a port free")
    {
        HonoursRequiredEdges = true,
    };

    public void Solve(Instance instance, ISolveContext context)
    {
        if (GreedyTree.Build(instance, context.Cancellation) is { } tree)
        {
            context.ReportTree(tree);
        }
    }
}
