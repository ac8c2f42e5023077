using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Workbench.Engine.Linear;

/// <summary>The rows or the columns of a sparse matrix, packed one after another. Its memory is reused.</summary>
internal sealed class SparseLines
{
    private int[] starts = new int[2];
    private int[] indexes = [];
    private double[] values = [];

    public int Count { get; private set; }

    public int Size { get; private set; }

    public ReadOnlySpan<int> Indexes(int line) => indexes.AsSpan(starts[line], starts[line + 1] - starts[line]);

    public ReadOnlySpan<double> Values(int line) => values.AsSpan(starts[line], starts[line + 1] - starts[line]);

    /// <summary>Keeps only the first lines.</summary>
    public void Truncate(int count) => (Count, Size) = (count, starts[count]);

    /// <summary>Adds an entry to the line that <see cref="EndLine"/> will close.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (Size == indexes.Length)
        {
            Reserve(Size + 1);
        }

        (indexes[Size], values[Size++]) = (index, value);
    }

    public void EndLine()
    {
        Scratch.Grow(ref starts, Count + 2);
        starts[++Count] = Size;
    }

    /// <summary>Replaces each index by its entry in a table.</summary>
    public void Renumber(int[] table)
    {
        foreach (ref var index in indexes.AsSpan(0, Size))
        {
            index = table[index];
        }
    }

    /// <summary>Becomes the transpose of another matrix, whose indexes are below <paramref name="count"/>.</summary>
    public void Transpose(SparseLines other, int count)
    {
        Scratch.Grow(ref starts, count + 2);
        Reserve(other.Size);
        (Count, Size) = (count, other.Size);
        Array.Clear(starts, 0, count + 2);
        foreach (var index in other.indexes.AsSpan(0, Size))
        {
            starts[index + 2]++;
        }

        for (var line = 0; line < count; line++)
        {
            starts[line + 2] += starts[line + 1];
        }

        for (int line = 0, entry = 0; line < other.Count; line++)
        {
            for (var end = other.starts[line + 1]; entry < end; entry++)
            {
                var place = starts[other.indexes[entry] + 1]++;
                (indexes[place], values[place]) = (line, other.values[entry]);
            }
        }
    }

    /// <summary>Takes a multiple of a line off a vector, which must cover its indexes. Returns the line's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Subtract(int line, double factor, BlockVector<double> vector)
    {
        var (first, end, items, marks, at, by) = (starts[line], starts[line + 1], vector.Items, vector.Marks, indexes, values);
        for (var entry = first; entry < end; entry++)
        {
            var index = Scratch.At(at, entry);
            Scratch.At(items, index) -= factor * Scratch.At(by, entry);
            Scratch.At(marks, index >> BlockVector<double>.Shift) = 1;
        }

        return end - first;
    }

    /// <summary>The same for several vectors at once, which lie in the lanes of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Subtract(int line, Vector256<double> factors, BlockVector<Vector256<double>> vectors)
    {
        var (first, end, items, marks, at, by) = (starts[line], starts[line + 1], vectors.Items, vectors.Marks, indexes, values);
        for (var entry = first; entry < end; entry++)
        {
            var index = Scratch.At(at, entry);
            Scratch.At(items, index) -= factors * Scratch.At(by, entry);
            Scratch.At(marks, index >> BlockVector<double>.Shift) = 1;
        }

        return end - first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int line, double[] vector)
    {
        // Two sums halve the chain of dependent additions.
        var (entry, end, even, odd) = (starts[line], starts[line + 1], 0.0, 0.0);
        for (; entry + 1 < end; entry += 2)
        {
            even += Scratch.At(vector, Scratch.At(indexes, entry)) * Scratch.At(values, entry);
            odd += Scratch.At(vector, Scratch.At(indexes, entry + 1)) * Scratch.At(values, entry + 1);
        }

        return even + odd + (entry < end ? vector[indexes[entry]] * values[entry] : 0);
    }

    private void Reserve(int size)
    {
        Scratch.Grow(ref indexes, size);
        Scratch.Grow(ref values, size);
    }
}
