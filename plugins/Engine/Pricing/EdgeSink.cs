namespace Workbench.Engine;

/// <summary>What a scan offers its edges to.</summary>
internal abstract class EdgeSink
{
    /// <summary>More than the reduced cost of any edge that a tree could use.</summary>
    public const long NoLimit = PricedTree.Never - 1;

    /// <summary>No edge whose reduced cost is above this is offered. It may fall during a scan.</summary>
    public long Limit { get; protected set; } = NoLimit;

    public abstract void Offer(int from, int to, long cost, long reducedCost);
}
