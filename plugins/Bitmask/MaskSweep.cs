using System.Numerics;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Bitmask;

/// <summary>
/// Sweeps the masks from 0 to 2^m − 1 and keeps those with the right number of bits. The 64 masks of a block differ in their
/// low six bits alone, so one count of the bits that they share gives a word with the verdict on each of them.
/// </summary>
internal sealed class MaskSweep : ISubsetOrder
{
    private const int BlockBits = 6;
    private const int MostBlocksInAFill = 1 << 16;

    // Bit i of keep[c] says whether to keep mask i of a block whose shared part has c bits.
    private readonly ulong[] keep = new ulong[MaskGraph.MostEdges + 1];
    private readonly int lowBits;
    private readonly ulong blockCount;
    private ulong nextBlock;

    public MaskSweep(int edgeCount, int size)
    {
        lowBits = Math.Min(BlockBits, edgeCount);
        blockCount = 1UL << (edgeCount - lowBits);
        for (var shared = 0; shared < keep.Length; shared++)
        {
            for (var low = 0U; low < 1U << lowBits; low++)
            {
                keep[shared] |= shared + BitOperations.PopCount(low) == size ? 1UL << (int)low : 0;
            }
        }
    }

    /// <summary>How many masks have been kept or thrown out.</summary>
    public long Masks => (long)(nextBlock << lowBits);

    public bool IsFinished => nextBlock == blockCount;

    public int Fill(Span<ulong> batch)
    {
        var (block, end, count) = (nextBlock, Math.Min(blockCount, nextBlock + MostBlocksInAFill), 0);
        for (; (block = NextWithAny(block, end)) < end; block++)
        {
            var kept = keep[BitOperations.PopCount(block)];
            if (count + BitOperations.PopCount(kept) > batch.Length)
            {
                break;
            }

            for (; kept != 0; kept &= kept - 1)
            {
                batch[count++] = (block << lowBits) | (uint)BitOperations.TrailingZeroCount(kept);
            }
        }

        nextBlock = block;
        return count;
    }

    private ulong NextWithAny(ulong block, ulong end)
    {
        var keep = this.keep;
        while (block < end && keep[BitOperations.PopCount(block)] == 0)
        {
            block++;
        }

        return block;
    }
}
