namespace Workbench.Engine.Exact;

/// <summary>One side of a branch, waiting to be bounded. It shares its parent's program until then. The root has neither.</summary>
/// <param name="Bound">No tree of the node costs less.</param>
/// <param name="Estimate">What its bound may come to, in grains.</param>
internal sealed record Node(int Id, Formulation? Parent, Branch? Branch, bool IsUpper, long Bound, double Estimate)
{
    /// <summary>Its share of the memory that it holds on to.</summary>
    public long Bytes { get; init; }
}
