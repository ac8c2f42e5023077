namespace Workbench.Host.Proofs;

/// <summary>The edges of a list at each vertex, each as its other end and its place in the list.</summary>
internal sealed class Incidence
{
    private readonly int[] starts;
    private readonly (int Other, int Edge)[] links;

    /// <summary>Takes the edges whose ends both pass a test, under new names for those ends.</summary>
    public Incidence(int vertices, List<WeightedEdge> edges, Func<int, int> rename, Func<int, bool> passes)
    {
        (starts, links) = (new int[vertices + 1], new (int, int)[2 * edges.Count]);
        foreach (var (u, v, _) in edges.Where(edge => passes(edge.U) && passes(edge.V)))
        {
            starts[rename(u)]++;
            starts[rename(v)]++;
        }

        for (var v = 0; v < vertices; v++)
        {
            starts[v + 1] += starts[v];
        }

        for (var e = 0; e < edges.Count; e++)
        {
            if (passes(edges[e].U) && passes(edges[e].V))
            {
                var (u, v) = (rename(edges[e].U), rename(edges[e].V));
                (links[--starts[u]], links[--starts[v]]) = ((v, e), (u, e));
            }
        }
    }

    public ReadOnlySpan<(int Other, int Edge)> this[int vertex] => links.AsSpan(starts[vertex]..starts[vertex + 1]);
}
