using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Lexicographic;

/// <summary>
/// Lists the strings of m digits with a given number of ones in dictionary order, from 0…01…1 to 1…10…0, as repeated calls of
/// next_permutation would. A string is a mask read from its top bit. Keeping the places of the ones saves searching for them.
/// </summary>
internal sealed class LexicographicOrder : ISubsetOrder
{
    // The ones from right to left, each as a single bit, and then a fence just past the string's left end.
    private readonly ulong[] ones;

    // All the ones but the rightmost.
    private ulong stem;

    public LexicographicOrder(int edgeCount, int size)
    {
        ones = [.. Enumerable.Range(0, size).Select(place => 1UL << place), 1UL << edgeCount];
        stem = MaskGraph.Lowest(size) & ~1UL;
    }

    public bool IsFinished { get; private set; }

    public int Fill(Span<ulong> batch)
    {
        var (ones, stem, count) = (this.ones, this.stem, 0);
        if (ones.Length == 1)
        {
            (batch[0], IsFinished) = (0, true);
            return 1;
        }

        while (count + MaskGraph.MostEdges <= batch.Length)
        {
            // The rightmost one walks left until it meets its neighbour.
            for (ulong one = 1, neighbour = ones[1]; one != neighbour; one <<= 1)
            {
                batch[count++] = stem | one;
            }

            // The next one with a zero to its left moves there, and those to its right return to the end of the string.
            var mover = 1;
            for (; mover + 1 < ones.Length && ones[mover] << 1 == ones[mover + 1]; mover++)
            {
                stem ^= ones[mover] ^ (1UL << mover);
                ones[mover] = 1UL << mover;
            }

            if (mover + 1 == ones.Length)
            {
                IsFinished = true;
                break;
            }

            stem += ones[mover];
            ones[mover] <<= 1;
        }

        this.stem = stem;
        return count;
    }
}
