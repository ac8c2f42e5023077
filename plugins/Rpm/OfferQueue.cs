using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench.Solvers.Rpm;

/// <summary>A set of ranks that gives up the lowest: a bit for each rank, and a bit for each word of those.</summary>
internal sealed class OfferQueue(int rankCount)
{
    public const int Empty = -1;

    private readonly ulong[] ranks = new ulong[(rankCount >> 6) + 1];
    private readonly ulong[] words = new ulong[(rankCount >> 12) + 1];

    public void Clear()
    {
        for (var group = 0; group < words.Length; group++)
        {
            for (; words[group] != 0; words[group] &= words[group] - 1)
            {
                ranks[(group << 6) + BitOperations.TrailingZeroCount(words[group])] = 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int rank)
    {
        ranks[rank >> 6] |= 1UL << rank;
        words[rank >> 12] |= 1UL << (rank >> 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int rank)
    {
        var emptied = (ranks[rank >> 6] &= ~(1UL << rank)) == 0;
        words[rank >> 12] &= ~((ulong)Unsafe.BitCast<bool, byte>(emptied) << (rank >> 6));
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
                return (word << 6) + BitOperations.TrailingZeroCount(ranks[word]);
            }
        }

        return Empty;
    }
}
