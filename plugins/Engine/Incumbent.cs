namespace Workbench.Engine;

/// <summary>The best tree and the best bound so far. It is shared by all threads, and reports each improvement.</summary>
internal sealed class Incumbent
{
    private readonly Lock gate = new();
    private readonly Renumbering numbering;
    private readonly ISolveContext context;
    private readonly long ceiling;
    private long cost;

    public Incumbent(Renumbering numbering, ISolveContext context)
    {
        (this.numbering, this.context, ceiling) = (numbering, context, Ceiling(numbering.Instance));
        cost = ceiling + 1;
    }

    public Edge[]? Tree { get; private set; }

    /// <summary>The cost of the tree. Until there is one, it is more than any tree can cost.</summary>
    public long Cost => Volatile.Read(ref cost);

    /// <summary>No legal tree costs less. Only the thread that leads the search raises it.</summary>
    public long Bound { get; private set; } = -1;

    /// <summary>Whether the tree is proved optimal, or it is proved that there is none.</summary>
    public bool IsProved => Bound >= Cost;

    public void Offer(Edge[]? tree)
    {
        var offered = tree is null ? long.MaxValue : numbering.Instance.TotalCost(tree);
        lock (gate)
        {
            if (offered < cost)
            {
                Tree = tree;
                context.ReportTree(numbering.Restore(tree!));
                Volatile.Write(ref cost, offered);
            }
        }
    }

    /// <summary>Takes a bound on every tree that is cheaper than the best one, and what proves it if the run is to be verified.</summary>
    public void Raise(long bound, Certificate? certificate)
    {
        bound = Math.Min(bound, Cost);
        if (bound > Bound)
        {
            Bound = bound;
            certificate?.Claim(bound <= ceiling ? bound : Instance.NoEdge);
            if (bound <= ceiling)
            {
                context.ReportBound(bound);
            }
        }
    }

    /// <summary>No tree costs more: hung from vertex 0, each other vertex pays for one of its edges.</summary>
    private static long Ceiling(Instance instance)
    {
        if (instance.Form != InstanceForm.Sparse)
        {
            return Math.Min(Instance.MaxCost, instance.Longest) * (instance.VertexCount - 1);
        }

        long total = 0;
        for (var v = 1; v < instance.VertexCount; v++)
        {
            long dearest = 0;
            foreach (var edgeCost in instance.NeighbourCosts(v))
            {
                dearest = Math.Max(dearest, edgeCost);
            }

            total += dearest;
        }

        return total;
    }
}
