using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>Prices all the edges from a vertex to the open ones, and offers a sink those within its limit.</summary>
internal abstract class EdgeScan(Ports ports)
{
    protected Ports Ports => ports;

    protected PricedTree Tree { get; private set; } = null!;

    /// <summary>In the units of <see cref="Core.StepWork"/>.</summary>
    public long Work { get; protected set; }

    public static EdgeScan For(Ports ports, Proximity proximity) =>
        proximity is KdTree boxes ? new PointScan(ports, boxes) : new ListScan(ports);

    public virtual void Against(PricedTree tree) => Tree = tree;

    /// <summary>The vertex must be open or a leaf. The salt varies which of equal edges come first.</summary>
    public abstract void From(int u, EdgeSink sink, ulong salt);

    protected void Offer(int u, int v, long cost, EdgeSink sink)
    {
        var reduced = Tree.Key(u, v, cost) - Tree.Replaced(u, Tree.Places[v], Tree.Places[v]);
        if (reduced <= sink.Limit)
        {
            sink.Offer(u, v, cost, reduced);
        }
    }
}
