using Workbench.Toolkit;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Rpm;

/// <summary>Section 5.1 of the Havana report: a genetic algorithm over Knowles and Corne's randomised primal method.</summary>
public sealed class RpmSolver : ISolver
{
    // Two generations are held at a byte a gene, which leaves half of the default memory limit for the graph.
    private const long MostGenesInAGeneration = 250_000_000;

    public SolverInfo Info { get; } = new(
        "rpm",
        SolverKind.Heuristic,
        "A genetic algorithm whose chromosomes tell Prim's method which edge each vertex offers.",
        RpmSettings.Declared);

    public string? Declines(Instance instance, Parameters parameters)
    {
        var settings = new RpmSettings(parameters);
        return EdgesByCost.Declines(instance, EdgesByCost.MostEdges)
            ?? (settings.Root >= instance.VertexCount ? $"The root must be one of its {instance.VertexCount} vertices." : null)
            ?? (settings.Elites >= settings.Size ? "There must be fewer elites than the population." : null)
            ?? ((long)new Genome(instance, settings.Root).Length * settings.Size > MostGenesInAGeneration
                ? "A population of this size would not fit in memory. Choose a smaller one."
                : null);
    }

    public void Solve(Instance instance, ISolveContext context)
    {
        if (Feasibility.FindObstacle(instance) is { } obstacle)
        {
            context.ReportInfeasible(obstacle.Reason);
        }
        else if (EdgesByCost.List(instance, context.Cancellation) is { } edges)
        {
            Evolve(instance, edges, new RpmSettings(context.Parameters), context);
        }
    }

    private static void Evolve(Instance instance, WeightedEdge[] edges, RpmSettings settings, ISolveContext context)
    {
        var population = new Population(instance, edges, settings, (ulong)context.Seed, context.Cancellation);
        var reported = Instance.NoEdge;
        var (generation, idle) = (0, 0);
        while (generation < settings.Generations && idle < settings.Patience && !context.Cancellation.IsCancellationRequested)
        {
            population.Advance();
            generation++;
            idle++;
            if (population.BestCost < reported)
            {
                (reported, idle) = (population.BestCost, 0);
                context.ReportTree(population.BestTree);
            }
        }

        context.Count("generations", generation);
        context.Count("trees", population.Trees);
        context.Count("dead-ends", population.DeadEnds);
    }
}
