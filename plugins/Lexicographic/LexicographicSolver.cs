using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Lexicographic;

/// <summary>Section 4.2 of the Havana report: enumeration in lexicographic order.</summary>
public sealed class LexicographicSolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "lexicographic",
        SolverKind.Exact,
        "Tests every combination of n-1 edges, in lexicographic order.",
        SubsetSearch.VectorParameter);

    public string? Declines(Instance instance, Parameters parameters) => MaskGraph.Declines(instance);

    public void Solve(Instance instance, ISolveContext context) =>
        SubsetSearch.Run(instance, new LexicographicOrder((int)instance.EdgeCount, instance.VertexCount - 1), context);
}
