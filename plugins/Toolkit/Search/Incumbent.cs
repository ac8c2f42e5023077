namespace Workbench.Toolkit.Search;

/// <summary>The best tree and bound so far. It reports each to the run as it takes them.</summary>
internal sealed class Incumbent(Renumbering numbering, ISolveContext context)
{
    public Edge[]? Tree { get; private set; }

    public long Cost { get; private set; } = long.MaxValue;

    public long Bound { get; private set; } = -1;

    public bool IsOptimal => Cost <= Bound;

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
        if (bound > Bound)
        {
            context.ReportBound(Bound = bound);
        }
    }
}
