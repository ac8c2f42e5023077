using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench.Solvers.Rpm;

/// <summary>A set of edges, known by their rank in cost, that gives up the cheapest: a bit for each edge, and one for each word.</summary>
internal sealed class OfferQueue(int edgeCount)
{
    public const int Empty = -1;

    private readonly ulong[] edges = new ulong[(edgeCount >> 6) + 1];
    private readonly ulong[] words = new ulong[(edgeCount >> 12) + 1];

    public void Clear()
    {
        for (var group = 0; group < words.Length; group++)
        {
            for (; words[group] != 0; words[group] &= words[group] - 1)
            {
                edges[(group << 6) + BitOperations.TrailingZeroCount(words[group])] = 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int edge)
    {
        edges[edge >> 6] |= 1UL << edge;
        words[edge >> 12] |= 1UL << (edge >> 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int edge)
    {
        var emptied = (edges[edge >> 6] &= ~(1UL << edge)) == 0;
        words[edge >> 12] &= ~((ulong)Unsafe.BitCast<bool, byte>(emptied) << (edge >> 6));
    }

    /// <summary>The lowest rank in the set, or <see cref="Empty"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cheapest()
    {
        var words = this.words;
        for (var group = 0; group < words.Length; group++)
        {
            if (words[group] != 0)
            {
                var word = (group << 6) + BitOperations.TrailingZeroCount(words[group]);
                return (word << 6) + BitOperations.TrailingZeroCount(edges[word]);
            }
        }

        return Empty;
    }
}
