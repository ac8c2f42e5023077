using Workbench.Engine.Exact;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Improves the incumbent one region at a time: it keeps the tree's edges everywhere else, and gives the rest to a short search.
/// Regions grow for as long as those searches run to their end. It proves nothing.
/// </summary>
internal sealed class Neighbourhoods
{
    private const int FirstRegion = 60;
    private const double Growth = 1.05;
    private const double Shrinkage = 0.7;
    private const long WorkPerVertex = 15000;

    private readonly Setup setup;
    private readonly WeightedEdge[] edges;
    private readonly double[] prices;
    private readonly Incidence around;
    private readonly Marks region;
    private SplitMix random;
    private double size = FirstRegion;

    /// <summary>Takes the edges that a region may gain, each once, and prices that steer.</summary>
    public Neighbourhoods(Setup setup, WeightedEdge[] edges, double[] prices, ulong seed)
    {
        (this.setup, this.edges, this.prices, random) = (setup, edges, prices, new SplitMix(seed));
        (around, region) = (Incidence.Of(prices.Length, edges), new Marks(prices.Length));
    }

    /// <summary>
    /// Looks for a better tree that holds the first of some edges and takes the others from the rest, for about so much work at most.
    /// The first must hold the required edges, and no edge may come twice.
    /// </summary>
    public static (bool Finished, long Work) Solve(Setup setup, WeightedEdge[] edges, int kept, double[] prices, long mostWork, ulong seed)
    {
        var work = 10L * edges.Length;
        if (new Presolve(setup.Instance, edges).Finish(kept, prices) is not { } residue)
        {
            return (true, work);
        }

        var search = new Search(setup, residue, setup.Incumbent.Cost - 1, Effort.Brief(mostWork * Search.WorkPerCredit), seed);
        return (search.Run(threads: 1, Search.Unlimited), work + (search.Work / Search.WorkPerCredit));
    }

    /// <summary>Searches one region, and returns its work.</summary>
    public long TryRegion()
    {
        var (instance, tree) = (setup.Instance, setup.Incumbent.Tree!);
        var inner = MarkRegion();
        bool IsInner(int vertex) => region.Has(vertex) && region.PlaceOf(vertex) < inner;
        var (kept, open) = (new List<WeightedEdge>(tree.Length), new List<WeightedEdge>());
        foreach (var (u, v) in tree)
        {
            var isFree = (IsInner(u) || IsInner(v)) && !instance.IsRequired(u, v);
            (isFree ? open : kept).Add(new WeightedEdge(Math.Min(u, v), Math.Max(u, v), instance.Cost(u, v)));
            if (isFree)
            {
                // The far end gains a port too, so its edges are tried as well.
                region.Add(IsInner(u) ? v : u);
            }
        }

        var treeAround = new Incidence(prices.Length, tree);
        foreach (var u in region.Items)
        {
            foreach (var (v, edge) in around[u])
            {
                if ((u < v || !region.Has(v)) && treeAround.Between(u, v) < 0)
                {
                    open.Add(edges[edge]);
                }
            }
        }

        var (finished, work) = Solve(setup, [.. kept, .. open], kept.Count, prices, (long)size * WorkPerVertex, random.NextBits());
        size = Math.Clamp(size * (finished ? Growth : Shrinkage), FirstRegion / 3, prices.Length + FirstRegion);
        return work;
    }

    private int MarkRegion()
    {
        region.Clear();
        List<int> rim = [random.Next(prices.Length)];
        region.Add(rim[0]);
        while (rim.Count > 0 && region.Count < size)
        {
            // Growing from a random vertex of the rim varies the shape.
            var pick = random.Next(rim.Count);
            var u = rim[pick];
            rim[pick] = rim[^1];
            rim.RemoveAt(rim.Count - 1);
            foreach (var (v, _) in around[u])
            {
                if (region.Count < size && region.Add(v))
                {
                    rim.Add(v);
                }
            }
        }

        return region.Count;
    }
}
