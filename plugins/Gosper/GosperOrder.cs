using System.Numerics;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Gosper;

/// <summary>Steps from each mask to the next greater one with as many bits.</summary>
internal sealed class GosperOrder(int edgeCount, int size) : ISubsetOrder
{
    private readonly ulong last = MaskGraph.Lowest(size) << (edgeCount - size);
    private ulong next = MaskGraph.Lowest(size);

    public bool IsFinished { get; private set; }

    public int Fill(Span<ulong> batch)
    {
        var (mask, last) = (next, this.last);
        for (var i = 0; i < batch.Length; i++)
        {
            batch[i] = mask;
            if (mask == last)
            {
                IsFinished = true;
                return i + 1;
            }

            // The carry moves the top of the lowest run of ones up a place, and the rest of the run drops to the bottom.
            // The hack divides by the lowest bit, which is a shift.
            var carried = mask + (mask & (0 - mask));
            mask = carried | ((carried ^ mask) >> (BitOperations.TrailingZeroCount(mask) + 2));
        }

        next = mask;
        return batch.Length;
    }
}
