using System.Runtime.CompilerServices;

namespace Workbench.Solvers.AntColony;

/// <summary>An edge as the ants see it: its ends, its place in the array of edges, and its attraction.</summary>
internal readonly record struct Option(int U, int V, int Edge, double Attraction);

/// <summary>Edges by falling attraction, with a roulette over any tail of the list.</summary>
internal sealed class Ranking(int capacity)
{
    // tails[i] is the attraction of the options from i on. Summed from the small end, it stays precise for the faintest tail.
    private readonly double[] tails = GC.AllocateUninitializedArray<double>(capacity + 1);

    public Option[] Options { get; } = GC.AllocateUninitializedArray<Option>(capacity);

    public int Count { get; private set; }

    /// <summary>Takes the first <paramref name="count"/> of the <see cref="Options"/> as the list.</summary>
    public void Seal(int count)
    {
        Count = count;
        var sum = tails[count] = 0;
        for (var i = count - 1; i >= 0; i--)
        {
            tails[i] = sum += Options[i].Attraction;
        }
    }

    /// <summary>Turns a number from 0 up to 1 into a place from <paramref name="first"/> on, in proportion to attraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Spin(int first, double draw)
    {
        var tails = this.tails;
        var mark = tails[first] * draw;
        for (var length = Count - first; length > 1;)
        {
            // Arithmetic in place of a jump, which would be mispredicted half the time.
            var half = length >> 1;
            first += half & -Unsafe.BitCast<bool, byte>(tails[first + half] > mark);
            length -= half;
        }

        return first;
    }
}
