using System.Runtime.CompilerServices;

namespace Workbench.Toolkit.Neighbours;

/// <summary>The few vertices with the least keys seen so far, in rising order. Of equal keys the first offered stays.</summary>
public sealed class Shortlist(int capacity)
{
    private readonly int[] vertices = new int[capacity];
    private readonly long[] keys = new long[capacity];
    private int count;

    /// <summary>Only a key below this can enter.</summary>
    public long Threshold { get; private set; }

    public ReadOnlySpan<int> Vertices => vertices.AsSpan(0, count);

    public ReadOnlySpan<long> Keys => keys.AsSpan(0, count);

    internal void Clear(long threshold) => (count, Threshold) = (0, threshold);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Offer(int vertex, long key)
    {
        if (key < Threshold)
        {
            Insert(vertex, key);
        }
    }

    private void Insert(int vertex, long key)
    {
        var place = count < keys.Length ? count++ : count - 1;
        for (; place > 0 && keys[place - 1] > key; place--)
        {
            (vertices[place], keys[place]) = (vertices[place - 1], keys[place - 1]);
        }

        (vertices[place], keys[place]) = (vertex, key);
        if (count == keys.Length)
        {
            Threshold = keys[^1];
        }
    }
}
