using System.Runtime.CompilerServices;

namespace Workbench.Abstractions;

/// <summary>
/// An undirected graph with an exact cost for each edge and a degree limit for each vertex. Vertices count from 0. Costs are
/// whole numbers of scaled units: the user's units times 10 to the power of <see cref="Decimals"/>. It is immutable.
/// </summary>
public sealed partial class Instance
{
    /// <summary>The cost of an edge that cannot be built. It exceeds the cost of any tree, and three add up without overflow.</summary>
    public const long NoEdge = long.MaxValue / 4;

    private readonly int[] limits;
    private readonly long[]? matrix;
    private readonly Adjacency? adjacency;
    private readonly Edge[] required;
    private readonly PointRules? rules;

    private Instance(
        int[] limits, int decimals, long[]? matrix, Adjacency? adjacency, PointSet? points, Edge[]? required = null,
        PointRules? rules = null)
    {
        this.limits = limits;
        this.matrix = matrix;
        this.adjacency = adjacency;
        this.required = required ?? [];
        this.rules = rules;
        Decimals = RequireDecimals(decimals);
        Points = points;
    }

    /// <summary>The most vertices that an instance has.</summary>
    public static int MaxVertices => 200_000;

    /// <summary>The greatest cost of an edge, in scaled units.</summary>
    public static long MaxCost => 1_000_000_000_000;

    /// <summary>The most decimal places that costs have.</summary>
    public static int MaxDecimals => 9;

    /// <summary>How the costs are held.</summary>
    public InstanceForm Form => matrix is not null ? InstanceForm.Dense : adjacency is not null ? InstanceForm.Sparse : InstanceForm.Points;

    /// <summary>The number of vertices, at least 1.</summary>
    public int VertexCount => limits.Length;

    /// <summary>The number of edges that can be built. Pairs of points past <see cref="Longest"/> are counted too.</summary>
    public long EdgeCount => adjacency?.EdgeCount ?? (PairCount(VertexCount) - Forbidden.Length);

    /// <summary>
    /// Whether every pair of vertices has an edge. Points lose that to a <see cref="Longest"/> or to <see cref="Forbidden"/> pairs.
    /// </summary>
    public bool IsComplete => adjacency is null && rules is not { RemoveEdges: true };

    /// <summary>The decimal places of a cost: with 2, the scaled cost 1250 is the user's 12.50.</summary>
    public int Decimals { get; }

    /// <summary>The most tree edges that may meet each vertex. A limit may be 0, or more than any tree could use.</summary>
    public ReadOnlySpan<int> Limits => limits;

    /// <summary>The points and their metric in the <see cref="InstanceForm.Points"/> form, otherwise null.</summary>
    public PointSet? Points { get; }

    /// <summary>The cost of an edge in any form, or <see cref="NoEdge"/> where there is none or the ends are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int u, int v)
    {
        if (matrix is not null)
        {
            return matrix.AsSpan(checked(u * limits.Length), limits.Length)[v];
        }

        return adjacency is not null ? adjacency.Cost(u, v) : u == v ? NoEdge : CostBetweenPoints(u, v);
    }

    /// <summary>The stored costs from a vertex to every vertex, with <see cref="NoEdge"/> at its own place.</summary>
    /// <exception cref="InvalidOperationException">The form is not <see cref="InstanceForm.Dense"/>.</exception>
    public ReadOnlySpan<long> Row(int vertex) =>
        (matrix ?? throw WrongForm(InstanceForm.Dense)).AsSpan(checked(vertex * limits.Length), limits.Length);

    /// <summary>The vertices that share an edge with a vertex, in rising order.</summary>
    /// <exception cref="InvalidOperationException">The form is not <see cref="InstanceForm.Sparse"/>.</exception>
    public ReadOnlySpan<int> Neighbours(int vertex) => (adjacency ?? throw WrongForm(InstanceForm.Sparse)).Neighbours(vertex);

    /// <summary>The costs of the edges to a vertex's <see cref="Neighbours"/>, in their order.</summary>
    /// <exception cref="InvalidOperationException">The form is not <see cref="InstanceForm.Sparse"/>.</exception>
    public ReadOnlySpan<long> NeighbourCosts(int vertex) => (adjacency ?? throw WrongForm(InstanceForm.Sparse)).Costs(vertex);

    /// <summary>Writes <see cref="Cost"/> from a vertex to every vertex at the start of <paramref name="row"/>, in any form.</summary>
    public void CopyRow(int vertex, Span<long> row)
    {
        row = row[..VertexCount];
        if (matrix is not null)
        {
            Row(vertex).CopyTo(row);
        }
        else if (adjacency is not null)
        {
            adjacency.CopyRow(vertex, row);
        }
        else
        {
            for (var v = 0; v < row.Length; v++)
            {
                row[v] = CostBetweenPoints(vertex, v);
            }

            row[vertex] = NoEdge;
        }
    }

    /// <summary>Every edge once, with U less than V, ordered by U and then V. Mind <see cref="EdgeCount"/> before storing them.</summary>
    public IEnumerable<WeightedEdge> Edges()
    {
        for (var u = 0; u < VertexCount; u++)
        {
            var count = adjacency is null ? VertexCount : adjacency.Neighbours(u).Length;
            for (var i = adjacency is null ? u + 1 : 0; i < count; i++)
            {
                var v = adjacency is null ? i : adjacency.Neighbours(u)[i];
                if (u < v && (adjacency is null ? Cost(u, v) : adjacency.Costs(u)[i]) is not NoEdge and var cost)
                {
                    yield return new WeightedEdge(u, v, cost);
                }
            }
        }
    }

    /// <summary>Adds up the costs of some edges, or gives <see cref="NoEdge"/> if one of them cannot be built.</summary>
    public long TotalCost(ReadOnlySpan<Edge> edges)
    {
        long total = 0;
        foreach (var edge in edges)
        {
            total = Math.Min(NoEdge, total + Cost(edge.U, edge.V));
        }

        return total;
    }

    private static long PairCount(int vertices) => (long)vertices * (vertices - 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostBetweenPoints(int u, int v) => rules is null ? Points!.Cost(u, v) : rules.Cost(u, v, Points!.Cost(u, v));

    private InvalidOperationException WrongForm(InstanceForm needed) =>
        new($"This needs the {needed} form, and the instance is {Form}. Cost, CopyRow and Edges work in every form.");
}
