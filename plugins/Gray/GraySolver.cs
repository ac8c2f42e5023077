using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Gray;

/// <summary>Section 4.3 of the Havana report: recursive enumeration in Gray order, pruned by degree.</summary>
public sealed class GraySolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "gray",
        SolverKind.Exact,
        "Builds the subsets of n-1 edges recursively in Gray order, leaving a branch as soon as it breaks a limit.");

    public string? Declines(Instance instance, Parameters parameters) => MaskGraph.Declines(instance);

    public void Solve(Instance instance, ISolveContext context)
    {
        var graph = new MaskGraph(instance);
        var best = new BestTree(graph, context);
        var walk = new GrayWalk<Tally>(graph, new Tally(graph, best), context.Cancellation);
        var finished = true;
        if (graph.TreeSize == 0)
        {
            walk.Visitor.VisitEmptyTree();
        }
        else
        {
            finished = walk.Run();
        }

        context.Count("subsets", walk.Visitor.Subsets);
        context.Count("trees", walk.Visitor.Trees);
        if (finished)
        {
            best.Conclude();
        }
    }
}
