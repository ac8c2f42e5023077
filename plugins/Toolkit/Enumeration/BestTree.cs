using System.Numerics;

namespace Workbench.Toolkit.Enumeration;

/// <summary>The cheapest legal tree that an enumeration has met, and what follows from it once the enumeration is over.</summary>
public sealed class BestTree(MaskGraph graph, ISolveContext context)
{
    private readonly Edge[] edges = new Edge[graph.TreeSize];
    private long cost = Instance.NoEdge;
    private ulong mask;

    /// <summary>Of equal trees the lowest mask wins, so the answer depends neither on the order nor on the vector width.</summary>
    public bool IsBeatenBy(ulong tree, long treeCost) => treeCost <= cost && (treeCost < cost || tree < mask);

    public void Replace(ulong tree, long treeCost)
    {
        (mask, cost) = (tree, treeCost);
        for (var i = 0; tree != 0; tree &= tree - 1)
        {
            var (u, v, _) = graph.Edges[BitOperations.TrailingZeroCount(tree)];
            edges[i++] = new Edge(u, v);
        }

        context.ReportTree(edges);
    }

    /// <summary>Reports the proof. Call it only when every subset has been accounted for.</summary>
    public void Conclude()
    {
        if (cost < Instance.NoEdge)
        {
            context.ReportBound(cost);
        }
        else
        {
            context.ReportInfeasible("No subset of the edges is a spanning tree within the degree limits.");
        }
    }
}
