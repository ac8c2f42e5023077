namespace Workbench.Solvers.BranchAndBound;

/// <summary>
/// The bound on the whole instance. It ascends on a small core of edges, and after each round prices every edge, which both
/// proves the bound and picks the next core.
/// </summary>
internal sealed class RootBound(Instance instance, Incumbent incumbent, CancellationToken cancellation)
{
    private const double CoreEdgesPerVertex = 3;
    private const int StepsPerRound = 40;
    private const double First = 0.5;
    private const double Decay = 0.5;
    private const double Enough = 0.02;
    private const int MostRounds = 200;
    private const long AnyReducedCost = 1L << 61;

    private readonly EdgeScan scan = new(instance, cancellation);
    private readonly int n = instance.VertexCount;
    private PricedTree best = null!;
    private Int128 bestValue = Int128.MinValue;
    private Worker? worker;

    public double Step { get; private set; }

    public long Bound => Ceiling(bestValue);

    public long Work => worker?.Work ?? 0;

    /// <summary>Starts from a minimum spanning tree of the instance.</summary>
    public void Ascend(Edge[] minimumTree)
    {
        var size = Math.Min((int)(CoreEdgesPerVertex * n), EdgeList.MostEdges - (3 * n));
        var tree = best = new PricedTree(Weighted(minimumTree), new long[n]);
        bestValue = tree.Value(instance.Limits);
        var skeleton = Weighted(incumbent.Tree ?? Skeleton());
        var mean = (instance.TotalCost(incumbent.Tree ?? minimumTree) - (incumbent.Tree is null ? 0.0 : Bound) + 1) / n;
        Step = First * mean;
        var (prices, recent, limit) = (new double[n], tree.Edges, AnyReducedCost);
        var peak = Step;
        var settled = false;
        for (var round = 0; round < MostRounds; round++)
        {
            var list = new Candidates(tree, size, limit);
            scan.Fill(list);
            var coreValue = tree.Value(instance.Limits);
            var before = bestValue;
            Prove(list);
            settled = round > 0 && Step < Enough * peak && (double)(bestValue - before) < 0.05 * (list.Limit + 65536) && list.CompleteUpTo >= -1;
            if (incumbent.IsProved || settled)
            {
                break;
            }

            limit = list.Edges.Length < size / 2 || list.Limit <= 0 ? AnyReducedCost : Math.Min(AnyReducedCost, list.Limit + (list.Limit / 4));
            var core = Subproblem.Whole(instance, Widen(list, recent, skeleton), prices);
            core.Step = Step;
            worker = worker?.Fits(core) == true ? worker : new Worker(n, Math.Min(core.Edges.Length * 3 / 2, EdgeList.MostEdges), incumbent, cancellation) { Work = Work };
            worker.Ascent.Run(core, new Schedule(StepsPerRound, 1, Decay, Adaptive: true), long.MaxValue);
            Step = worker.Ascent.LastStep;
            peak = Math.Max(peak, Step);
            prices = core.RowPrices;
            (tree, recent) = Lift(core, worker.Relaxation);
        }
    }

    /// <summary>
    /// The problem on the edges that a tree of at most <paramref name="horizon"/> could use. If more than <paramref name="size"/>
    /// could, it lowers the horizon to what it covers.
    /// </summary>
    public Subproblem Within(ref long horizon, int size)
    {
        var margin = ((Int128)horizon << PricedTree.FractionBits) - bestValue;
        var list = new Candidates(best, size, (long)Int128.Min(margin, AnyReducedCost));
        scan.Fill(list);
        if (list.CompleteUpTo < Int128.Min(margin, AnyReducedCost))
        {
            horizon = (long)((bestValue + list.CompleteUpTo) >> PricedTree.FractionBits);
        }

        var prices = new double[n];
        for (var v = 0; v < n; v++)
        {
            prices[v] = (double)best.Prices[v] / (1 << PricedTree.FractionBits);
        }

        var problem = Subproblem.Whole(instance, Widen(list, best.Edges, []), prices);
        problem.Step = Step;
        return problem;
    }

    private static long Ceiling(Int128 value) => (long)Int128.Clamp(-(-value >> PricedTree.FractionBits), 0, Instance.NoEdge);

    private static EdgeList Widen(Candidates list, ReadOnlySpan<WeightedEdge> recent, ReadOnlySpan<WeightedEdge> skeleton)
    {
        var edges = new WeightedEdge[list.Edges.Length + recent.Length + skeleton.Length];
        list.Edges.CopyTo(edges);
        var count = list.Edges.Length;
        for (var i = 0; i < recent.Length + skeleton.Length; i++)
        {
            edges[count] = i < recent.Length ? recent[i] : skeleton[i - recent.Length];
            count += list.Admits(edges[count]) ? 0 : 1;
        }

        return new EdgeList(list.Tree.Places.Length, edges[..count]);
    }

    /// <summary>With every edge of negative reduced cost in hand, the cheapest tree among them and the old one is the true one.</summary>
    private void Prove(Candidates list)
    {
        if (list.CompleteUpTo < -1)
        {
            return;
        }

        var (tree, count) = (list.Tree, n - 1);
        var edges = new WeightedEdge[count + list.Edges.Length];
        tree.Edges.CopyTo(edges, 0);
        for (var i = 0; i < list.Edges.Length; i++)
        {
            edges[count] = list.Edges[i];
            count += list.ReducedCosts[i] < 0 ? 1 : 0;
        }

        tree = count < n ? tree : new PricedTree(edges.AsSpan(0, count), tree.Prices);
        if (tree.Value(instance.Limits) is var value && value > bestValue)
        {
            (best, bestValue) = (tree, value);
            incumbent.Raise(Bound);
        }
    }

    /// <summary>The core's best tree under prices on all vertices, and the edges that its recent trees used.</summary>
    private (PricedTree Tree, WeightedEdge[] Recent) Lift(Subproblem core, Relaxation relaxation)
    {
        relaxation.Evaluate(core.RowPrices, []);
        var (prices, edges, count) = (new long[n], new WeightedEdge[n - 1], 0);
        for (var v = 0; v < n; v++)
        {
            prices[v] = instance.Limits[v] == 1 ? 0 : (long)Math.Min(Math.Floor(core.RowPrices[v] * relaxation.Scale) / relaxation.Scale * (1 << PricedTree.FractionBits), PricedTree.MostPrice);
        }

        long greatest = 0;
        foreach (var edge in relaxation.Tree)
        {
            var (u, v, cost) = edges[count++] = core.List.Edges[edge];
            greatest = Math.Max(greatest, (cost << PricedTree.FractionBits) + prices[u] + prices[v]);
            core.Shares[edge] = 1;
        }

        // The core keeps a vertex of limit 1 a leaf without a price. The price that does the same lifts its edge above all others.
        foreach (var (u, v, cost) in edges.AsSpan(0, n - core.InnerParts))
        {
            prices[instance.Limits[u] == 1 ? u : v] = greatest - ((cost << PricedTree.FractionBits) + prices[u] + prices[v]);
        }

        var recent = new WeightedEdge[2 * n];
        edges.CopyTo(recent, 0);
        for (var edge = 0; edge < core.Edges.Length && count < recent.Length; edge++)
        {
            recent[count] = core.List.Edges[edge];
            count += core.Shares[edge] is > 0.02f and < 1 ? 1 : 0;
        }

        return (new PricedTree(edges, prices), recent[..count]);
    }

    private WeightedEdge[] Weighted(Edge[] tree)
    {
        var edges = new WeightedEdge[tree.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            edges[i] = new WeightedEdge(tree[i].U, tree[i].V, instance.Cost(tree[i].U, tree[i].V));
        }

        return edges;
    }

    /// <summary>A spanning tree of a sparse graph in which every vertex of limit 1 is a leaf.</summary>
    private Edge[] Skeleton()
    {
        var (sets, tree, count) = (new Toolkit.DisjointSets(n), new Edge[n - 1], 0);
        for (var u = 0; u < n; u++)
        {
            foreach (var v in instance.Neighbours(u))
            {
                if (instance.Limits[v] > 1 && (instance.Limits[u] > 1 || sets.SizeOf(u) == 1) && sets.Join(u, v))
                {
                    tree[count++] = new Edge(u, v);
                }
            }
        }

        return tree;
    }
}
