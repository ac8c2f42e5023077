using Workbench.Toolkit;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.AntColony;

/// <summary>Section 5.2 of the Havana report: an ant colony system whose ants grow a forest into a tree.</summary>
public sealed class AntColonySolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "ant-colony",
        SolverKind.Heuristic,
        "Ants join a forest into a tree, drawn to cheap edges and to the pheromone that the best trees leave.",
        ColonySettings.Declared);

    public string? Declines(Instance instance, Parameters parameters) => EdgesByCost.Declines(instance, EdgesByCost.MostEdges);

    public void Solve(Instance instance, ISolveContext context)
    {
        if (Feasibility.FindObstacle(instance) is { } obstacle)
        {
            context.ReportInfeasible(obstacle.Reason);
        }
        else if (EdgesByCost.List(instance, context.Cancellation) is { } edges)
        {
            new Colony(instance, edges, new ColonySettings(context.Parameters), context).Run();
        }
    }
}
