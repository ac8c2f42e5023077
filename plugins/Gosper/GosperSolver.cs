using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Gosper;

/// <summary>Section 4.4 of the Havana report: enumeration by Gosper's hack.</summary>
public sealed class GosperSolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "gosper",
        SolverKind.Exact,
        "Tests every subset of n-1 edges, stepping from mask to mask by Gosper's hack.",
        SubsetSearch.VectorParameter);

    public string? Declines(Instance instance, Parameters parameters) => MaskGraph.Declines(instance);

    public void Solve(Instance instance, ISolveContext context) =>
        SubsetSearch.Run(instance, new GosperOrder((int)instance.EdgeCount, instance.VertexCount - 1), context);
}
