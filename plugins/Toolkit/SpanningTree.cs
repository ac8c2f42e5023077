using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit;

/// <summary>The plain minimum spanning tree, which holds the required edges and ignores the degree limits.</summary>
public static class SpanningTree
{
    private const int Unknown = -1;

    /// <summary>A cheapest spanning tree, or null if the graph is not connected.</summary>
    public static Edge[]? Minimum(Instance instance) => Minimum(Proximity.For(instance), [], CancellationToken.None);

    /// <summary>
    /// The same when each edge also pays the prices of its ends, in ticks (none if empty), by Borůvka's method over all edges.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Edge[]? Minimum(Proximity proximity, ReadOnlySpan<long> prices, CancellationToken cancellation) =>
        Forest(proximity, prices, cancellation) is var forest && forest.Length == proximity.Instance.VertexCount - 1 ? forest : null;

    /// <summary>The same, with a tree for each part of a graph that is not connected.</summary>
    internal static Edge[] Forest(Proximity proximity, ReadOnlySpan<long> prices, CancellationToken cancellation)
    {
        var n = proximity.Instance.VertexCount;
        var (tree, size, sets, nearest) = (new Edge[n - 1], 0, new DisjointSets(n), new Shortlist(1));
        var (groups, exits) = (proximity.Groups, new WeightedEdge[n]);

        // Components only grow, so no edge out of u's component ever weighs less than floor[u], and partner[u] stays
        // the nearest for as long as it is outside.
        var (floor, partner) = (new long[n], new int[n]);
        Array.Fill(partner, Unknown);
        proximity.Reset(prices);
        foreach (var edge in proximity.Instance.Required)
        {
            sets.Join(edge.U, edge.V);
            tree[size++] = edge;
        }

        while (size < n - 1)
        {
            if (size > 0)
            {
                for (var v = 0; v < n; v++)
                {
                    groups[v] = sets.Find(v);
                }

                proximity.Refresh();
            }

            Array.Fill(exits, new WeightedEdge(Unknown, Unknown, Proximity.Hidden));
            for (var u = 0; u < n; u++)
            {
                if (partner[u] != Unknown && groups[partner[u]] != groups[u] && floor[u] < exits[groups[u]].Cost)
                {
                    exits[groups[u]] = new WeightedEdge(u, partner[u], floor[u]);
                }
            }

            foreach (var u in proximity.Order)
            {
                ref var exit = ref exits[groups[u]];
                if (floor[u] < exit.Cost)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var price = proximity.Prices[u];
                    proximity.Find(u, nearest, exit.Cost - price);
                    exit = nearest.Keys.IsEmpty ? exit : new WeightedEdge(u, nearest.Vertices[0], nearest.Keys[0] + price);
                    (floor[u], partner[u]) = (exit.Cost, exit.U == u ? exit.V : Unknown);
                }
            }

            // Exits can close a cycle only if all on it weigh the same, so it does not matter which is left out.
            var before = size;
            foreach (var (u, v, _) in exits)
            {
                if (u != Unknown && sets.Join(u, v))
                {
                    tree[size++] = new Edge(u, v);
                }
            }

            if (size == before)
            {
                return tree[..size];
            }
        }

        return tree;
    }
}
