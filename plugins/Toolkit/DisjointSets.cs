using System.Runtime.CompilerServices;

namespace Workbench.Toolkit;

/// <summary>Union-find with union by size and path halving.</summary>
public readonly struct DisjointSets
{
    // A root holds minus the size of its set.
    private readonly int[] parent;

    public DisjointSets(int count)
    {
        parent = new int[count];
        Reset();
    }

    public void Reset() => parent.AsSpan().Fill(-1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int item)
    {
        var links = parent;
        for (var up = links[item]; up >= 0; up = links[item])
        {
            var next = links[up];
            if (next < 0)
            {
                return up;
            }

            links[item] = next;
            item = next;
        }

        return item;
    }

    /// <summary>Merges the sets of two items, and says whether they were apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        if (a == b)
        {
            return false;
        }

        if (parent[a] > parent[b])
        {
            (a, b) = (b, a);
        }

        parent[a] += parent[b];
        parent[b] = a;
        return true;
    }

    public int SizeOf(int item) => -parent[Find(item)];
}
