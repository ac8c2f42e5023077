using System.Numerics;

namespace Workbench.Toolkit.Enumeration;

/// <summary>The cheapest legal tree that an enumeration has met, and what follows from it once the enumeration is over.</summary>
public sealed class BestTree(MaskGraph graph, ISolveContext context)
{
    private readonly Edge[] edges = new Edge[graph.TreeSize];
    private long cost = Instance.NoEdge;
    private long reportedCost = Instance.NoEdge;
    private ulong mask;

    /// <summary>Of equal trees the lowest mask wins, so the answer does not depend on how many are tested at a time.</summary>
    public bool IsBeatenBy(ulong tree, long treeCost) => treeCost <= cost && (treeCost < cost || tree < mask);

    public void Replace(ulong tree, long treeCost) => (mask, cost) = (tree, treeCost);

    /// <summary>Reports the tree if it is cheaper than the last one reported.</summary>
    public void Report()
    {
        if (cost == reportedCost)
        {
            return;
        }

        reportedCost = cost;
        for (var (i, tree) = (0, mask); tree != 0; tree &= tree - 1)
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
