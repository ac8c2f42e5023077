using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Bitmask;

/// <summary>Section 4.1 of the Havana report: enumeration of every mask.</summary>
public sealed class BitmaskSolver : ISolver
{
    public SolverInfo Info { get; } = new(
        "bitmask",
        SolverKind.Exact,
        "Sweeps all 2^m masks of the edges and tests those with n-1 bits.",
        SubsetSearch.VectorParameter);

    public string? Declines(Instance instance, Parameters parameters) => MaskGraph.Declines(instance);

    public void Solve(Instance instance, ISolveContext context)
    {
        var sweep = new MaskSweep((int)instance.EdgeCount, instance.VertexCount - 1);
        SubsetSearch.Run(instance, sweep, context);
        context.Count("masks", sweep.Masks);
    }
}
