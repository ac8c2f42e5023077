namespace Workbench.Engine;

/// <summary>A free edge: its place in the <see cref="EdgeList"/>, and the rows of its two ends.</summary>
internal readonly record struct FreeEdge(int Id, int RowU, int RowV);

/// <summary>The edges that were fixed into the tree on the way to a subproblem, shared with its ancestors.</summary>
internal sealed record FixedEdges(int[] Ids, FixedEdges? Earlier);

/// <summary>
/// What is left to decide at a node of the search. Fixed edges have merged the vertices into parts, which the free edges must
/// join into a tree. Each vertex that still has a free edge has a row, which says how many of them it may take.
/// </summary>
internal sealed class Subproblem
{
    public required EdgeList List { get; init; }

    public required FreeEdge[] Edges { get; init; }

    /// <summary>The ports that each row has left.</summary>
    public required int[] Room { get; init; }

    public required int[] PartOfRow { get; init; }

    public required int Parts { get; init; }

    /// <summary>The parts numbered from here on have one port, so they are leaves. No free edge joins two of them.</summary>
    public required int InnerParts { get; init; }

    /// <summary>The cost of a tree, less what its free edges cost above <see cref="EdgeList.LeastCost"/>.</summary>
    public required long BaseCost { get; init; }

    public FixedEdges? Fixed { get; init; }

    public Cut[] Cuts { get; set; } = [];

    public required Prices Prices { get; init; }

    /// <summary>How often the recent trees used each edge: an estimate of the linear relaxation's solution.</summary>
    public required float[] Shares { get; init; }

    /// <summary>Roughly the memory that it takes.</summary>
    public long Bytes
    {
        get
        {
            var words = 2L * (Edges.Length + Room.Length);
            foreach (var cut in Cuts)
            {
                words += cut.Terms.Length + cut.Handle.Length;
            }

            return words * sizeof(long);
        }
    }

    /// <summary>The whole problem on a list of edges. Row v is vertex v.</summary>
    public static Subproblem Whole(Instance instance, EdgeList list, ReadOnlySpan<double> prices)
    {
        var n = instance.VertexCount;
        var (room, parts, rowPrices) = (new int[n], new int[n], new double[Prices.Padded(n)]);
        var (inner, firstLeaf) = (0, n);
        for (var v = 0; v < n; v++)
        {
            room[v] = Math.Min(instance.Limits[v], n - 1);
            parts[v] = room[v] > 1 ? inner++ : --firstLeaf;
            rowPrices[v] = room[v] > 1 ? prices[v] : 0;
        }

        var edges = new FreeEdge[list.Edges.Length];
        for (var id = 0; id < edges.Length; id++)
        {
            edges[id] = new FreeEdge(id, list.Edges[id].U, list.Edges[id].V);
        }

        return new Subproblem
        {
            List = list,
            Edges = edges,
            Room = room,
            PartOfRow = parts,
            Parts = n,
            InnerParts = inner,
            BaseCost = list.LeastCost * (n - 1),
            Prices = new Prices(rowPrices, []),
            Shares = new float[edges.Length],
        };
    }

    /// <summary>The tree that the fixed edges form with the given free edges.</summary>
    public Edge[] Complete(ReadOnlySpan<int> chosen)
    {
        var tree = new Edge[List.VertexCount - 1];
        var count = 0;
        foreach (var edge in chosen)
        {
            tree[count++] = List.Ends(Edges[edge].Id);
        }

        for (var batch = Fixed; batch is not null; batch = batch.Earlier)
        {
            foreach (var id in batch.Ids)
            {
                tree[count++] = List.Ends(id);
            }
        }

        return tree;
    }
}
