using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// The best bound that was priced against every edge of the instance. Any tree costs at least that bound plus the reduced cost
/// of any one of its edges, which is what lets a search work on a short list.
/// </summary>
internal sealed class RootBound
{
    private readonly Instance instance;
    private readonly Incumbent incumbent;
    private readonly EdgeScan scan;
    private SplitMix random;
    private Int128 value;

    public RootBound(Setup setup, Edge[] minimumTree, ReadOnlySpan<int> spatialOrder)
    {
        (instance, incumbent, random) = (setup.Instance, setup.Incumbent, new SplitMix((ulong)setup.Context.Seed));
        scan = new EdgeScan(instance, spatialOrder, setup.Cancellation);
        Tree = new PricedTree(Weighted(minimumTree), new long[instance.VertexCount]);
        value = Tree.Value(instance.Limits);
    }

    /// <summary>No edge has a negative reduced cost against it.</summary>
    public PricedTree Tree { get; private set; }

    public long Bound => (long)Int128.Min(-(-value >> PricedTree.FractionBits), Instance.NoEdge);

    /// <summary>How far the bound has risen above the minimum spanning tree, before rounding. It only steers.</summary>
    public double Rise { get; private set; }

    /// <summary>The greatest reduced cost in the last selection: a measure of what an exchange of edges costs.</summary>
    public double Reach { get; private set; }

    public double[] Prices()
    {
        var prices = new double[instance.VertexCount];
        for (var v = 0; v < prices.Length; v++)
        {
            prices[v] = (double)Tree.Prices[v] / PricedTree.Unit;
        }

        return prices;
    }

    /// <summary>
    /// Selects the edges of least reduced cost against a tree, and raises the bound if its prices prove a better one.
    /// </summary>
    public EdgeSelection Price(PricedTree tree, int size, long limit)
    {
        var selection = Select(tree, size, limit);
        Reach = selection.Reach;
        var cheapest = selection.HasAllNegative ? selection.CheapestTree() : null;
        if (cheapest?.Value(instance.Limits) is { } proved && proved > value)
        {
            Rise += (double)(proved - value) / PricedTree.Unit;
            (Tree, value) = (cheapest, proved);
            incumbent.Raise(Bound);
        }

        return selection;
    }

    /// <summary>
    /// The problem on some given edges and all that a tree costing up to <paramref name="horizon"/> could use. If those are more
    /// than about <paramref name="size"/>, it returns the lower horizon that it does cover.
    /// </summary>
    public (Subproblem Problem, long Horizon) Within(long horizon, int size, Edge[] given)
    {
        var margin = (long)Int128.Clamp(((Int128)horizon << PricedTree.FractionBits) - value, 0, EdgeSelection.NoLimit);
        var selection = Select(Tree, Math.Min(size, EdgeSelection.MostSize), margin);
        var complete = selection.CompleteUpTo;
        var covered = complete < margin ? (long)((value + complete) >> PricedTree.FractionBits) : horizon;
        return (Subproblem.Whole(instance, selection.With(instance, Tree.Edges, Weighted(given)), Prices()), covered);
    }

    public WeightedEdge[] Weighted(Edge[] tree)
    {
        var edges = new WeightedEdge[tree.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            edges[i] = new WeightedEdge(tree[i].U, tree[i].V, instance.Cost(tree[i].U, tree[i].V));
        }

        return edges;
    }

    private EdgeSelection Select(PricedTree tree, int size, long limit)
    {
        var selection = new EdgeSelection(tree, size, limit, random.NextBits());
        scan.Fill(selection);
        selection.Trim();
        return selection;
    }
}
