using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit.Construction;

/// <summary>
/// Kruskal's method within the degree limits. It looks ahead: no edge may take the last free port of both its components, unless
/// it is the last edge. On a complete graph that is enough to finish whenever a tree exists.
/// </summary>
internal sealed class GreedyForest
{
    private const int EdgesPerVertex = 6;

    // A round that joins less than one in this many components has stalled.
    private const int StallShare = 16;

    private readonly Proximity proximity;
    private readonly long[] prices;
    private readonly CancellationToken cancellation;
    private readonly int n;
    private readonly DisjointSets sets;
    private readonly List<Edge> edges;
    private readonly int[] freeAt;

    // The free ports of each component, at its root.
    private readonly long[] freeIn;

    private GreedyForest(Proximity proximity, ReadOnlySpan<long> prices, CancellationToken cancellation)
    {
        n = proximity.Instance.VertexCount;
        (this.proximity, this.prices, this.cancellation) = (proximity, prices.IsEmpty ? new long[n] : prices.ToArray(), cancellation);
        (sets, edges, freeAt) = (new DisjointSets(n), new List<Edge>(n - 1), proximity.Instance.Limits.ToArray());
        freeIn = Array.ConvertAll(freeAt, ports => (long)ports);
    }

    private int Components => n - edges.Count;

    /// <summary>
    /// A forest within the limits, which the required edges must keep. It takes those, tries the given edges, and then the rest by
    /// their cost in ticks plus the prices of their ends (none if empty).
    /// </summary>
    public static List<Edge> Build(
        Proximity proximity, ReadOnlySpan<long> prices, ReadOnlySpan<Edge> first, CancellationToken cancellation)
    {
        var forest = new GreedyForest(proximity, prices, cancellation);
        foreach (var (u, v) in proximity.Instance.Required)
        {
            forest.Join(u, v);
        }

        foreach (var (u, v) in first)
        {
            forest.TryJoin(u, v);
        }

        for (var joined = forest.n; forest.Components > 1 && joined * StallShare > forest.Components;)
        {
            joined = forest.Round();
        }

        if (forest.Components > 1 && proximity.Instance.IsComplete)
        {
            forest.GraftOntoTrunk();
        }

        return forest.edges;
    }

    /// <summary>Lists each open vertex's cheapest usable edges, takes them in rising order, and says how many it took.</summary>
    private int Round()
    {
        // Components with one free port may not join each other, so they count as one group.
        var open = 0;
        for (var v = 0; v < n; v++)
        {
            var root = sets.Find(v);
            proximity.Groups[v] = freeIn[root] == 1 && Components > 2 ? n : root;
            proximity.Prices[v] = freeAt[v] > 0 ? prices[v] : Proximity.Hidden;
            open += freeAt[v] > 0 ? 1 : 0;
        }

        proximity.Refresh();
        var (listed, weights, count) = (new Edge[open * EdgesPerVertex], new long[open * EdgesPerVertex], 0);
        var nearest = new Shortlist(EdgesPerVertex);
        foreach (var u in proximity.Order)
        {
            if (freeAt[u] > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                proximity.Find(u, nearest);
                for (var i = 0; i < nearest.Keys.Length; i++)
                {
                    (listed[count], weights[count++]) = (new Edge(u, nearest.Vertices[i]), nearest.Keys[i] + prices[u]);
                }
            }
        }

        Array.Sort(weights, listed, 0, count);
        var before = edges.Count;
        foreach (var (u, v) in listed.AsSpan(0, count))
        {
            TryJoin(u, v);
        }

        return edges.Count - before;
    }

    /// <summary>
    /// Where all components want the same few vertices, rounds would take quadratic time. This hangs each component in turn on
    /// the richest in ports by its cheapest edge. Those with most ports go first, so the trunk never runs out.
    /// </summary>
    private void GraftOntoTrunk()
    {
        var components = proximity.Order.ToArray().Where(v => freeAt[v] > 0).GroupBy(sets.Find)
            .OrderByDescending(component => freeIn[component.Key]).ToList();
        Array.Fill(proximity.Prices, Proximity.Hidden);
        proximity.Reset(proximity.Prices);
        var nearest = new Shortlist(1);
        foreach (var component in components)
        {
            var best = new WeightedEdge(0, 0, Proximity.Hidden);
            foreach (var u in component)
            {
                cancellation.ThrowIfCancellationRequested();
                proximity.Find(u, nearest, best.Cost - prices[u]);
                best = nearest.Keys.IsEmpty ? best : new WeightedEdge(u, nearest.Vertices[0], nearest.Keys[0] + prices[u]);
            }

            if (component != components[0] && !TryJoin(best.U, best.V))
            {
                return;
            }

            foreach (var v in component == components[0] ? component : component.Append(best.V))
            {
                proximity.Prices[v] = freeAt[v] > 0 ? prices[v] : Proximity.Hidden;
                proximity.Refresh(v);
            }
        }
    }

    private bool TryJoin(int u, int v)
    {
        if (freeAt[u] == 0 || freeAt[v] == 0)
        {
            return false;
        }

        var (first, second) = (sets.Find(u), sets.Find(v));
        if (first == second || (freeIn[first] + freeIn[second] == 2 && Components > 2))
        {
            return false;
        }

        Join(u, v);
        return true;
    }

    private void Join(int u, int v)
    {
        var left = freeIn[sets.Find(u)] + freeIn[sets.Find(v)] - 2;
        sets.Join(u, v);
        freeIn[sets.Find(u)] = left;
        freeAt[u]--;
        freeAt[v]--;
        edges.Add(new Edge(u, v));
    }
}
