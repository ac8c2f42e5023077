using System.Numerics;

namespace Workbench.Toolkit.Enumeration;

/// <summary>
/// A graph so small that a set of its edges is one word. Bit 0 is the cheapest edge and the costs rise from there, so an
/// enumeration that starts at the low bits has met good trees by the time it is cut short.
/// </summary>
public sealed class MaskGraph
{
    /// <summary>One bit stays free for the carry that ends an enumeration.</summary>
    public const int MostEdges = 63;

    public MaskGraph(Instance instance)
    {
        Edges = EdgesByCost.List(instance, CancellationToken.None)!;
        Limits = instance.Limits.ToArray();
        Stars = new ulong[instance.VertexCount];
        for (var bit = 0; bit < Edges.Length; bit++)
        {
            Stars[Edges[bit].U] |= 1UL << bit;
            Stars[Edges[bit].V] |= 1UL << bit;
        }
    }

    public WeightedEdge[] Edges { get; }

    public int[] Limits { get; }

    /// <summary>The edges that meet each vertex.</summary>
    public ulong[] Stars { get; }

    /// <summary>The number of edges in a spanning tree.</summary>
    public int TreeSize => Stars.Length - 1;

    public static string? Declines(Instance instance) => EdgesByCost.Declines(instance, MostEdges);

    /// <summary>The mask of the lowest <paramref name="count"/> bits.</summary>
    public static ulong Lowest(int count) => (1UL << count) - 1;

    public bool KeepsLimits(ulong subset)
    {
        for (var vertex = 0; vertex < Stars.Length; vertex++)
        {
            if (BitOperations.PopCount(subset & Stars[vertex]) > Limits[vertex])
            {
                return false;
            }
        }

        return true;
    }
}
