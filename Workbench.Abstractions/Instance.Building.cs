namespace Workbench.Abstractions;

public sealed partial class Instance
{
    /// <summary>
    /// Builds an instance from a symmetric matrix, row after row, whose diagonal is ignored. It is sparse if any other cell is
    /// <see cref="NoEdge"/>. To spare a copy the instance takes <paramref name="costs"/> over: do not touch the array again.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is asymmetric, or a size, cost or limit is out of range.</exception>
    public static Instance FromMatrix(long[] costs, ReadOnlySpan<int> limits, int decimals)
    {
        ArgumentNullException.ThrowIfNull(costs);
        var copiedLimits = RequireLimits(limits);
        var n = limits.Length;
        if (costs.Length != (long)n * n)
        {
            throw new ArgumentException($"{n} vertices need {(long)n * n} costs, not {costs.Length}.");
        }

        var complete = ValidateMatrix(costs, n);
        return complete
            ? new Instance(copiedLimits, decimals, costs, null, null)
            : new Instance(copiedLimits, decimals, null, Adjacency.FromMatrix(costs, n), null);
    }

    /// <summary>Builds an instance from its edges, each given once in any order. It is dense if none is missing.</summary>
    /// <exception cref="ArgumentException">An edge is a loop or given twice, or a vertex, cost or limit is out of range.</exception>
    public static Instance FromEdges(ReadOnlySpan<WeightedEdge> edges, ReadOnlySpan<int> limits, int decimals)
    {
        var copiedLimits = RequireLimits(limits);
        var n = limits.Length;
        foreach (var (u, v, cost) in edges)
        {
            EdgeSet.RequireEnds(u, v, n);
            RequireCost(u, v, cost);
        }

        if (edges.Length != PairCount(n))
        {
            return new Instance(copiedLimits, decimals, null, Adjacency.FromEdges(edges, n), null);
        }

        var costs = new long[checked(n * n)];
        Array.Fill(costs, NoEdge);
        foreach (var (u, v, cost) in edges)
        {
            costs[(u * n) + v] = costs[(v * n) + u] = costs[(u * n) + v] == NoEdge ? cost : throw Adjacency.GivenTwice(u, v);
        }

        return new Instance(copiedLimits, decimals, costs, null, null);
    }

    /// <summary>Builds a complete instance whose costs are the distances between points.</summary>
    /// <exception cref="ArgumentException">There is not one limit for each point, or one is out of range.</exception>
    public static Instance FromPoints(PointSet points, ReadOnlySpan<int> limits)
    {
        ArgumentNullException.ThrowIfNull(points);
        return new Instance(RequireLimits(limits, points.Count), points.Decimals, null, null, points);
    }

    /// <summary>The same graph under other degree limits. The costs are shared, not copied.</summary>
    /// <exception cref="ArgumentException">There is not one limit for each vertex, or one is out of range.</exception>
    public Instance WithLimits(ReadOnlySpan<int> limits) =>
        new(RequireLimits(limits, VertexCount), Decimals, matrix, adjacency, Points, required, rules);

    internal static int RequireDecimals(int decimals) =>
        (uint)decimals <= MaxDecimals
            ? decimals
            : throw new ArgumentException($"Costs have 0 to {MaxDecimals} decimal places, not {decimals}.");

    /// <summary>Checks every cell, marks the diagonal, and says whether the graph is complete.</summary>
    private static bool ValidateMatrix(long[] costs, int n)
    {
        // Tiles keep the column-wise half of each comparison in the cache.
        const int Tile = 32;
        var complete = true;
        for (var top = 0; top < n; top += Tile)
        {
            for (var u = 0; u < Math.Min(n, top + Tile); u++)
            {
                for (var v = Math.Max(top, u + 1); v < Math.Min(n, top + Tile); v++)
                {
                    var cost = costs[(u * n) + v];
                    if (cost != costs[(v * n) + u])
                    {
                        throw new ArgumentException($"The edge {u}-{v} costs {cost} one way and {costs[(v * n) + u]} the other.");
                    }

                    complete &= cost != NoEdge;
                    RequireCost(u, v, cost == NoEdge ? 0 : cost);
                }
            }
        }

        for (var u = 0; u < n; u++)
        {
            costs[(u * n) + u] = NoEdge;
        }

        return complete;
    }

    private static void RequireCost(int u, int v, long cost)
    {
        if (cost < 0 || cost > MaxCost)
        {
            throw CostOutOfRange(u, v, cost);
        }
    }

    private static ArgumentException CostOutOfRange(int u, int v, long cost) =>
        new($"The edge {u}-{v} costs {cost}, outside 0 to {MaxCost}.");

    private static int[] RequireLimits(ReadOnlySpan<int> limits, int vertices) =>
        limits.Length == vertices
            ? RequireLimits(limits)
            : throw new ArgumentException($"{vertices} vertices need as many limits, not {limits.Length}.");

    private static int[] RequireLimits(ReadOnlySpan<int> limits)
    {
        if (limits.IsEmpty || limits.Length > MaxVertices)
        {
            throw new ArgumentException($"An instance has 1 to {MaxVertices} vertices, not {limits.Length}.");
        }

        foreach (var limit in limits)
        {
            if ((uint)limit > MaxVertices)
            {
                throw new ArgumentException($"A degree limit lies between 0 and {MaxVertices}, and {limit} does not.");
            }
        }

        return limits.ToArray();
    }
}
