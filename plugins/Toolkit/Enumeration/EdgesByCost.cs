namespace Workbench.Toolkit.Enumeration;

/// <summary>Lists every edge of an instance, cheapest first.</summary>
public static class EdgesByCost
{
    /// <summary>The complete graph on 2,048 vertices fits, and one pass over that many edges takes only milliseconds.</summary>
    public const int MostEdges = 1 << 21;

    private const int DigitBits = 8;
    private const int DigitMask = (1 << DigitBits) - 1;

    /// <summary>Why a solver that lists at most <paramref name="mostEdges"/> edges cannot take an instance, or null.</summary>
    public static string? Declines(Instance instance, int mostEdges) => instance.EdgeCount > mostEdges
        ? FormattableString.Invariant($"It takes at most {mostEdges:N0} edges, and this instance has {instance.EdgeCount:N0}.")
        : null;

    /// <summary>
    /// The edges by rising cost, equal costs in the order of their ends, or null once cancelled. A radix sort is stable and,
    /// unlike the library's sort, can stop half way.
    /// </summary>
    public static WeightedEdge[]? List(Instance instance, CancellationToken cancellation)
    {
        var edges = new WeightedEdge[instance.EdgeCount];
        var (count, dearest) = (0, 0L);
        foreach (var edge in instance.Edges())
        {
            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            edges[count++] = edge;
            dearest = Math.Max(dearest, edge.Cost);
        }

        var sorted = new WeightedEdge[count];
        for (var shift = 0; dearest >> shift > 0 && !cancellation.IsCancellationRequested; shift += DigitBits)
        {
            SortByDigit(edges, sorted, shift, cancellation);
            (edges, sorted) = (sorted, edges);
        }

        return cancellation.IsCancellationRequested ? null : edges;
    }

    private static void SortByDigit(WeightedEdge[] edges, WeightedEdge[] sorted, int shift, CancellationToken cancellation)
    {
        Span<int> starts = stackalloc int[DigitMask + 2];
        foreach (var edge in edges)
        {
            starts[(int)((edge.Cost >> shift) & DigitMask) + 1]++;
        }

        for (var digit = 1; digit < starts.Length; digit++)
        {
            starts[digit] += starts[digit - 1];
        }

        for (var i = 0; i < edges.Length && !cancellation.IsCancellationRequested; i++)
        {
            sorted[starts[(int)((edges[i].Cost >> shift) & DigitMask)]++] = edges[i];
        }
    }
}
