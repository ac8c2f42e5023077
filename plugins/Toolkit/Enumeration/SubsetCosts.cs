using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench.Toolkit.Enumeration;

/// <summary>Adds up the cost of a subset from tables, one for each 11 bits of its mask.</summary>
internal readonly struct SubsetCosts
{
    private const int PartBits = 11;
    private const int PartSize = 1 << PartBits;
    private const int Parts = (MaskGraph.MostEdges + PartBits - 1) / PartBits;

    private readonly long[] sums = new long[Parts * PartSize];

    public SubsetCosts(MaskGraph graph)
    {
        for (var first = 0; first < graph.Edges.Length; first += PartBits)
        {
            var table = sums.AsSpan(first / PartBits * PartSize, 1 << Math.Min(PartBits, graph.Edges.Length - first));
            for (var bits = 1; bits < table.Length; bits++)
            {
                table[bits] = table[bits & (bits - 1)] + graph.Edges[first + BitOperations.TrailingZeroCount(bits)].Cost;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(ulong subset) =>
        Part(subset, 0) + Part(subset, 1) + Part(subset, 2) + Part(subset, 3) + Part(subset, 4) + Part(subset, 5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Part(ulong subset, int part) => sums[(part * PartSize) + ((int)(subset >> (part * PartBits)) & (PartSize - 1))];
}
