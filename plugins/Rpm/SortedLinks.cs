namespace Workbench.Solvers.Rpm;

/// <summary>An edge seen from one end: the other end, and the edge's rank in cost.</summary>
internal readonly record struct Link(int To, int Rank);

/// <summary>The edges at each vertex, cheapest first. Cancellation leaves them part-made.</summary>
internal sealed class SortedLinks
{
    public SortedLinks(WeightedEdge[] edgesByCost, int vertexCount, CancellationToken cancellation)
    {
        Starts = new int[vertexCount + 1];
        foreach (var (u, v, _) in edgesByCost)
        {
            Starts[u + 1]++;
            Starts[v + 1]++;
        }

        Fewest = Starts.Skip(1).Min();
        for (var vertex = 0; vertex < vertexCount; vertex++)
        {
            Starts[vertex + 1] += Starts[vertex];
        }

        All = new Link[2 * edgesByCost.Length];
        var next = Starts[..vertexCount];
        for (var rank = 0; rank < edgesByCost.Length && !cancellation.IsCancellationRequested; rank++)
        {
            var (u, v, _) = edgesByCost[rank];
            All[next[u]++] = new Link(v, rank);
            All[next[v]++] = new Link(u, rank);
        }
    }

    public Link[] All { get; }

    /// <summary>The links of vertex v lie from Starts[v] up to Starts[v + 1].</summary>
    public int[] Starts { get; }

    /// <summary>The number of links at the vertex that has fewest.</summary>
    public int Fewest { get; }

    public ReadOnlySpan<Link> At(int vertex) => All.AsSpan(Starts[vertex], Starts[vertex + 1] - Starts[vertex]);
}
