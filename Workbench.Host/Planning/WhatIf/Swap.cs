namespace Workbench.Host.Planning.WhatIf;

/// <summary>An exchange of one edge of a tree for another, and what it adds to the tree's weight.</summary>
internal sealed record Swap(Edge Added, Edge Removed, long Change)
{
    /// <summary>The cheapest swap that gives a site one more edge and keeps the required ones, or null if there is none.</summary>
    /// <param name="instance">The graph.</param>
    /// <param name="neighbours">The tree.</param>
    /// <param name="site">The vertex that gains an edge.</param>
    /// <param name="weight">The weight of an edge that exists.</param>
    /// <param name="hasRoom">Whether a vertex may gain an edge too. If not, it gives up the one that leads to the site.</param>
    public static Swap? Cheapest(Instance instance, List<int>[] neighbours, int site, Func<int, int, long> weight, Func<int, bool> hasRoom)
    {
        var (order, parent) = Rooting.From(neighbours, [site]);

        // The heaviest edge that may go on the way from the site to each vertex, by its lower end. Weights are never negative.
        var heaviest = new (int Vertex, long Weight)[order.Count];
        Array.Fill(heaviest, (site, -1));
        Swap? best = null;
        foreach (var v in order.Where(v => parent[v] != site))
        {
            (int Vertex, long Weight) own = (v, instance.IsRequired(v, parent[v]) ? -1 : weight(v, parent[v]));
            heaviest[v] = own.Weight > heaviest[parent[v]].Weight ? own : heaviest[parent[v]];
            var (lower, removed) = hasRoom(v) ? heaviest[v] : own;
            if (removed >= 0 && instance.Cost(site, v) != Instance.NoEdge
                && weight(site, v) - removed is var change && !(change >= best?.Change))
            {
                best = new Swap(new Edge(site, v), new Edge(lower, parent[lower]), change);
            }
        }

        return best;
    }

    public void Apply(List<int>[] neighbours)
    {
        neighbours[Removed.U].Remove(Removed.V);
        neighbours[Removed.V].Remove(Removed.U);
        neighbours[Added.U].Add(Added.V);
        neighbours[Added.V].Add(Added.U);
    }
}
