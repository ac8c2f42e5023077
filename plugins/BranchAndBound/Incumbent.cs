namespace Workbench.Solvers.BranchAndBound;

/// <summary>The best tree and the best bound so far. It is shared by all threads, and reports each improvement.</summary>
internal sealed class Incumbent(ISolveContext context, long ceiling)
{
    private readonly Lock gate = new();
    private long cost = ceiling + 1;

    public Edge[]? Tree { get; private set; }

    /// <summary>The cost of the tree. Until there is one, it is more than any tree can cost.</summary>
    public long Cost => Volatile.Read(ref cost);

    /// <summary>No legal tree costs less. Only the thread that leads the search raises it.</summary>
    public long Bound { get; private set; } = -1;

    /// <summary>Whether the tree is proved optimal, or it is proved that there is none.</summary>
    public bool IsProved => Bound >= Cost;

    public void Offer(Edge[] tree, long treeCost)
    {
        lock (gate)
        {
            if (treeCost < cost)
            {
                Tree = tree;
                Volatile.Write(ref cost, treeCost);
                context.ReportTree(tree);
            }
        }
    }

    /// <summary>Takes a bound on every tree that is cheaper than the best one.</summary>
    public void Raise(long bound)
    {
        bound = Math.Min(bound, Cost);
        if (bound > Bound)
        {
            Bound = bound;
            if (bound <= ceiling)
            {
                context.ReportBound(bound);
            }
        }
    }
}
