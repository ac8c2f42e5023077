namespace Workbench.Abstractions;

// Only a solver that sets SolverInfo.HonoursRequiredEdges is given an instance that has any of these.
public sealed partial class Instance
{
    /// <summary>
    /// The edges that every legal tree holds: a forest, with U less than V, ordered by U and then V. They count towards the limits
    /// and the cost like any other, and where they alone pass a limit no tree exists.
    /// </summary>
    public ReadOnlySpan<Edge> Required => required;

    /// <summary>
    /// Points further apart than this cost have no edge, unless it is <see cref="Free"/>. By default <see cref="NoEdge"/>.
    /// </summary>
    public long Longest => rules?.Longest ?? NoEdge;

    /// <summary>The pairs of points that have no edge however near they are, in the order of <see cref="Required"/>.</summary>
    public ReadOnlySpan<Edge> Forbidden => rules?.Forbidden;

    /// <summary>
    /// The required edges between points that cost 0 whatever their length, in the order of <see cref="Required"/>. No other edge
    /// costs less than <see cref="PointSet.Cost"/> says.
    /// </summary>
    public ReadOnlySpan<Edge> Free => rules?.Free;

    /// <summary>
    /// Whether it has required edges or rules for its points, and so needs <see cref="SolverInfo.HonoursRequiredEdges"/>.
    /// </summary>
    public bool IsConstrained => required.Length > 0 || rules is not null;

    /// <summary>Whether the edge between two vertices, in either order, is in <see cref="Required"/>.</summary>
    public bool IsRequired(int u, int v) => EdgeSet.Contains(required, u, v);

    /// <summary>The same instance with these required edges, in any order, in place of its own. The costs are shared.</summary>
    /// <exception cref="ArgumentException">An edge does not exist or closes a cycle, or one of <see cref="Free"/> is missing.</exception>
    public Instance WithRequired(ReadOnlySpan<Edge> edges) => Constrained(EdgeSet.Sorted(edges, VertexCount), rules);

    /// <summary>
    /// The same points with <see cref="Longest"/>, <see cref="Forbidden"/> and <see cref="Free"/> replaced. A matrix or a list of edges
    /// needs no rules, since it states each cost.
    /// </summary>
    /// <exception cref="InvalidOperationException">The form is not <see cref="InstanceForm.Points"/>.</exception>
    /// <exception cref="ArgumentException">A pair is given twice, a free edge is not required, or a required one would be lost.</exception>
    public Instance WithPointRules(long longest, ReadOnlySpan<Edge> forbidden, ReadOnlySpan<Edge> free)
    {
        _ = Points ?? throw WrongForm(InstanceForm.Points);
        ArgumentOutOfRangeException.ThrowIfNegative(longest);
        longest = longest >= MaxCost ? NoEdge : longest;
        var none = longest == NoEdge && forbidden.IsEmpty && free.IsEmpty;
        return Constrained(required, none ? null : new PointRules(VertexCount, longest, forbidden, free));
    }

    private Instance Constrained(Edge[] edges, PointRules? newRules)
    {
        var result = new Instance(limits, Decimals, matrix, adjacency, Points, edges, newRules);
        EdgeSet.RequireForest(edges, VertexCount);
        foreach (var (u, v) in edges)
        {
            if (result.Cost(u, v) == NoEdge)
            {
                throw new ArgumentException($"The required edge {u}-{v} does not exist.");
            }
        }

        foreach (var (u, v) in result.Free)
        {
            if (!result.IsRequired(u, v))
            {
                throw new ArgumentException($"The edge {u}-{v} is free, so it must be required.");
            }
        }

        return result;
    }
}
