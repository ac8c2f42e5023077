using System.Runtime.InteropServices;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Splits the edges on which two tours differ, at random, into cycles that take an edge from each in turn. Swapping a cycle's edges
/// keeps two at every city.
/// </summary>
internal sealed class AlternatingCycles(int cities)
{
    private const int None = -1;

    // The far ends of the edges that no walk has taken. City v has those of the first tour at 4v and 4v + 1, then those of the second.
    private readonly int[] unused = new int[4 * cities];

    // Where the walk left a city by an edge of the first tour, at 2v, or of the second. It may be out of date.
    private readonly int[] leftAt = new int[2 * cities];
    private readonly int[] walk = new int[(2 * cities) + 1];
    private readonly int[] differing = new int[cities + 1];
    private readonly List<int> found = [];
    private readonly List<Range> cycles = [];

    public int Count => cycles.Count;

    public long Work { get; private set; }

    /// <summary>The cities of a cycle. The edge from each even place to the next is the first tour's.</summary>
    public ReadOnlySpan<int> this[int index] => CollectionsMarshal.AsSpan(found)[cycles[index]];

    /// <summary>Finds the cycles, and leaves them in a random order.</summary>
    public void Split(Tour first, Tour second, ref SplitMix random)
    {
        var count = ListDifferences(first, second);
        found.Clear();
        cycles.Clear();
        for (int left = count, i = random.Next(count); left > 0; left--, i = i + 1 == count ? 0 : i + 1)
        {
            Walk(differing[i], ref random);
        }

        Work += (cities / 6) + (4 * found.Count);
    }

    private int ListDifferences(Tour first, Tour second)
    {
        ReadOnlySpan<ulong> mine = MemoryMarshal.Cast<int, ulong>(first.Links), theirs = MemoryMarshal.Cast<int, ulong>(second.Links);
        var (listed, count) = (differing, 0);
        for (var v = 0; v < mine.Length; v++)
        {
            // A city's two neighbours are compared as one word, both ways round.
            listed[count] = v;
            count += (mine[v] != theirs[v]) & (mine[v] != ulong.RotateLeft(theirs[v], 32)) ? 1 : 0;
        }

        foreach (var v in listed.AsSpan(0, count))
        {
            for (var side = 0; side < 2; side++)
            {
                int a = first.Links[(2 * v) + side], b = second.Links[(2 * v) + side];
                (unused[(4 * v) + side], unused[(4 * v) + 2 + side]) = (second.Has(v, a) ? None : a, first.Has(v, b) ? None : b);
            }
        }

        return count;
    }

    /// <summary>Walks until the start has no edge left, and cuts a cycle off whenever it closes one.</summary>
    private void Walk(int start, ref SplitMix random)
    {
        walk[0] = start;
        for (var length = 0; length > 0 || (unused[4 * start] & unused[(4 * start) + 1]) != None;)
        {
            var (v, tour) = (walk[length], length & 1);
            var slot = (4 * v) + (2 * tour);
            slot += unused[slot] == None ? 1 : unused[slot + 1] == None ? 0 : random.Next(2);
            var next = unused[slot];
            var back = (4 * next) + (2 * tour);
            (unused[slot], unused[back + (unused[back] == v ? 0 : 1)]) = (None, None);
            leftAt[(2 * v) + tour] = length;
            walk[++length] = next;
            if (leftAt[(2 * next) + 1 - tour] is var earlier && earlier < length && (earlier & 1) != tour && walk[earlier] == next)
            {
                Keep(walk.AsSpan(earlier + (earlier & 1), length - earlier), ref random);
                length = earlier;
            }
        }
    }

    private void Keep(ReadOnlySpan<int> cycle, ref SplitMix random)
    {
        var (range, place) = (found.Count..(found.Count + cycle.Length), random.Next(cycles.Count + 1));
        found.AddRange(cycle);
        cycles.Add(range);
        (cycles[^1], cycles[place]) = (cycles[place], range);
    }
}
