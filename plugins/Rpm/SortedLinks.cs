namespace Workbench.Solvers.Rpm;

/// <summary>An edge seen from one end. The edge in place i by cost has rank 2i from its end U, and 2i + 1 from V.</summary>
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
        for (var i = 0; i < edgesByCost.Length && !cancellation.IsCancellationRequested; i++)
        {
            var (u, v, _) = edgesByCost[i];
            All[next[u]++] = new Link(v, 2 * i);
            All[next[v]++] = new Link(u, (2 * i) + 1);
        }
    }

    public Link[] All { get; }

    /// <summary>The links of vertex v lie from Starts[v] up to Starts[v + 1].</summary>
    public int[] Starts { get; }

    /// <summary>The number of links at the vertex that has fewest.</summary>
    public int Fewest { get; }

    public ReadOnlySpan<Link> At(int vertex) => All.AsSpan(Starts[vertex], Starts[vertex + 1] - Starts[vertex]);
}
