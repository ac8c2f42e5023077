namespace Workbench.Engine.Local;

/// <summary>The best tree and bound so far. It reports each to the run as it takes them.</summary>
internal sealed class Incumbent(Renumbering numbering, ISolveContext context)
{
    private readonly long dearestTree = DearestTree(numbering.Instance);

    public Edge[]? Tree { get; private set; }

    public long Cost { get; private set; } = long.MaxValue;

    public long Bound { get; private set; } = -1;

    /// <summary>Whether the bound proves the tree optimal, or proves that there is none.</summary>
    public bool IsFinal => Cost <= Bound || Bound > dearestTree;

    public void Offer(Edge[]? tree)
    {
        if (tree is not null && numbering.Instance.TotalCost(tree) is var cost && cost < Cost)
        {
            (Tree, Cost) = (tree, cost);
            context.ReportTree(numbering.Restore(tree));
        }
    }

    public void Offer(IteratedDescent descent)
    {
        if (descent.Cost < Cost)
        {
            (Tree, Cost) = (descent.Tree(), descent.Cost);
            context.ReportTree(numbering.Restore(Tree));
        }
    }

    public void OfferBound(long bound)
    {
        if (bound > dearestTree)
        {
            context.ReportInfeasible("The Lagrangian bound on a tree within the limits exceeds the cost of every spanning tree.");
        }
        else if (bound > Bound)
        {
            context.ReportBound(bound);
        }

        Bound = Math.Max(Bound, bound);
    }

    /// <summary>No spanning tree costs more, since each of its edges can be charged to a vertex of its own.</summary>
    private static long DearestTree(Instance instance)
    {
        if (instance.IsComplete)
        {
            return Instance.NoEdge;
        }

        var total = 0L;
        for (var v = 0; v < instance.VertexCount; v++)
        {
            var dearest = 0L;
            foreach (var cost in instance.NeighbourCosts(v))
            {
                dearest = Math.Max(dearest, cost);
            }

            total += dearest;
        }

        return total;
    }
}
