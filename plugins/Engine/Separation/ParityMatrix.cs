using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Workbench.Engine.Linear;

namespace Workbench.Engine.Separation;

/// <summary>
/// Equations modulo 2 over whole numbers that are never negative. If some add up to an odd constant, one of the sum's variables is at
/// least 1 in every tree, so a sum whose variables weigh less than 1 in a solution gives a cut. Light odd sums are sought as
/// codewords are: by eliminating the heavy variables first, and then adding rows for as long as that makes one lighter.
/// </summary>
internal sealed class ParityMatrix
{
    /// <summary>A sum gives a cut that is broken by half of what it weighs less than 1.</summary>
    public const double MostWeight = 0.96;

    // Each variable in a sum costs this besides its weight, so that short sums are preferred.
    private const float Toll = 0.002f;
    private const double MostHopefulCost = 2.2;

    private readonly HashSet<ulong> seen = [];
    private ulong[] bits = [];
    private bool[] isOdd = [];
    private float[] costs = [];
    private int[] next = [];
    private int[] pivots = [];

    // A row has a bit for each place, in the order of elimination.
    private int[] variableAt = [];
    private int[] placeOf = [];
    private float[] costAt = [];
    private double[] weights = [];
    private int words;
    private int rows;

    /// <summary>The variables of each light odd sum that was found, and its cost.</summary>
    public List<(int[] Variables, double Cost)> Sums { get; } = [];

    public long Work { get; private set; }

    /// <summary>Starts with no equations. Variables will be eliminated by rising key.</summary>
    public void Reset(double[] variableWeights, double[] keys, int mostRows)
    {
        (weights, words, rows) = (variableWeights, (variableWeights.Length + 63) / 64, 0);
        Scratch.Grow(ref bits, (mostRows + 1) * words);
        Scratch.Grow(ref isOdd, mostRows + 1);
        Scratch.Grow(ref costs, mostRows + 1);
        Scratch.Grow(ref next, mostRows);
        Order(keys);
        Sums.Clear();
        seen.Clear();
    }

    public void AddEquation(ReadOnlySpan<int> variables, bool odd)
    {
        Write(rows, variables);
        isOdd[rows++] = odd;
    }

    /// <summary>Keeps the rows, and takes another order for the next elimination.</summary>
    public void Reorder(double[] keys)
    {
        var (old, variables) = (variableAt, new List<int>());
        Order(keys);
        for (var row = 0; row < rows; row++)
        {
            Read(row, old, variables);
            Write(row, CollectionsMarshal.AsSpan(variables));
        }
    }

    /// <summary>
    /// Keeps each odd row alive for as long as it can, and notes it as it then is: with the latest variables that it can have.
    /// </summary>
    public void FindLasting()
    {
        Eliminate(lasting: true);
        for (var row = 0; row < rows; row++)
        {
            Note(row);
        }
    }

    /// <summary>Notes the light odd sums that an elimination meets, and those that its rows can be brought down to.</summary>
    public void FindLight()
    {
        for (var row = 0; row < rows; row++)
        {
            costs[row] = SharedCost(row, row);
        }

        Eliminate(lasting: false);
        for (var place = weights.Length - 1; place >= 0; place--)
        {
            if (pivots[place] >= 0)
            {
                Descend(pivots[place], place + 1, keepParity: false);
            }
        }

        for (var row = 0; row < rows; row++)
        {
            if (isOdd[row] && costs[row] < MostHopefulCost)
            {
                Row(row).CopyTo(Row(rows));
                (isOdd[rows], costs[rows]) = (true, costs[row]);
                Descend(rows, 0, keepParity: true);
                Note(rows);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> Row(int row) => bits.AsSpan(row * words, words);

    private void Order(double[] keys)
    {
        (variableAt, placeOf, costAt, pivots) = (new int[keys.Length], new int[keys.Length], new float[keys.Length], new int[keys.Length]);
        for (var variable = 0; variable < keys.Length; variable++)
        {
            variableAt[variable] = variable;
        }

        Array.Sort(keys, variableAt);
        for (var place = 0; place < keys.Length; place++)
        {
            (placeOf[variableAt[place]], costAt[place]) = (place, (float)weights[variableAt[place]] + Toll);
        }

        Work += 30 * keys.Length;
    }

    private void Write(int row, ReadOnlySpan<int> variables)
    {
        var target = Row(row);
        target.Clear();
        foreach (var variable in variables)
        {
            target[placeOf[variable] >> 6] ^= 1UL << placeOf[variable];
        }

        Work += words + (2 * variables.Length);
    }

    private void Read(int row, int[] order, List<int> variables)
    {
        variables.Clear();
        var source = Row(row);
        for (var word = 0; word < source.Length; word++)
        {
            for (var rest = source[word]; rest != 0; rest &= rest - 1)
            {
                variables.Add(order[(word << 6) + BitOperations.TrailingZeroCount(rest)]);
            }
        }
    }

    private void Eliminate(bool lasting)
    {
        // Until its turn, a place holds the list of the rows that start there.
        Array.Fill(pivots, -1);
        for (var row = 0; row < rows; row++)
        {
            File(row, 0, lasting);
        }

        for (var place = 0; place < pivots.Length; place++)
        {
            var pivot = pivots[place];
            for (var row = pivot; row >= 0; row = next[row])
            {
                pivot = (lasting && isOdd[row] != isOdd[pivot] ? isOdd[pivot] : costs[row] < costs[pivot]) ? row : pivot;
            }

            for (int row = pivots[place], following; row >= 0; row = following)
            {
                following = next[row];
                if (row != pivot)
                {
                    costs[row] += lasting ? 0 : costs[pivot] - (2 * SharedCost(row, pivot));
                    Add(pivot, row);
                    File(row, place >> 6, lasting);
                }
            }

            pivots[place] = pivot;
        }
    }

    private void File(int row, int firstWord, bool lasting)
    {
        var rest = Row(row)[firstWord..];
        if (rest.IndexOfAnyExcept(0UL) is >= 0 and var word)
        {
            var place = ((firstWord + word) << 6) + BitOperations.TrailingZeroCount(rest[word]);
            (next[row], pivots[place]) = (pivots[place], row);
        }

        if (lasting)
        {
            var count = 0;
            foreach (var some in rest)
            {
                count += BitOperations.PopCount(some);
            }

            costs[row] = count;
        }
        else if (costs[row] < MostWeight)
        {
            Note(row);
        }
    }

    private void Add(int source, int target)
    {
        Span<ulong> from = Row(source), to = Row(target);
        var word = 0;
        for (; word + Vector<ulong>.Count <= to.Length; word += Vector<ulong>.Count)
        {
            (Vector.LoadUnsafe(ref from[word]) ^ Vector.LoadUnsafe(ref to[word])).StoreUnsafe(ref to[word]);
        }

        for (; word < to.Length; word++)
        {
            to[word] ^= from[word];
        }

        isOdd[target] ^= isOdd[source];
        Work += 10 + words;
    }

    private float SharedCost(int first, int second)
    {
        ReadOnlySpan<ulong> a = Row(first), b = Row(second);
        var cost = 0f;
        for (var word = 0; word < a.Length; word++)
        {
            for (var rest = a[word] & b[word]; rest != 0; rest &= rest - 1)
            {
                cost += Scratch.At(costAt, (word << 6) + BitOperations.TrailingZeroCount(rest));
            }
        }

        Work += 10 + words;
        return cost;
    }

    /// <summary>Adds to a row the pivot rows of its places, from one on, that make it lighter.</summary>
    private void Descend(int row, int first, bool keepParity)
    {
        var target = Row(row);
        for (var word = first >> 6; word < target.Length; word++)
        {
            for (var ahead = word == first >> 6 ? ulong.MaxValue << first : ulong.MaxValue; (target[word] & ahead) != 0;)
            {
                var bit = BitOperations.TrailingZeroCount(target[word] & ahead);
                var pivot = pivots[(word << 6) + bit];
                ahead = (ulong.MaxValue << bit) << 1;
                if (pivot >= 0 && !(keepParity && isOdd[pivot]) && costs[pivot] < 2 * costs[row]
                    && costs[pivot] - (2 * SharedCost(row, pivot)) is < -1e-4f and var change)
                {
                    Add(pivot, row);
                    costs[row] += change;
                }
            }
        }
    }

    private void Note(int row)
    {
        if (!isOdd[row])
        {
            return;
        }

        var (variables, weight, signature) = (new List<int>(), 0.0, 0UL);
        Read(row, variableAt, variables);
        foreach (var variable in variables)
        {
            (weight, signature) = (weight + weights[variable], signature + new Toolkit.SplitMix((ulong)variable).NextBits());
        }

        Work += words + (5 * variables.Count);
        if (weight < MostWeight && seen.Add(signature))
        {
            Sums.Add(([.. variables], weight + (Toll * variables.Count)));
        }
    }
}
