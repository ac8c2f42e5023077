namespace Workbench.Engine;

/// <summary>
/// The history of Kruskal's merges, numbered from 0 as they happen. It is union by size without path compression, so each link
/// remembers when it was made.
/// </summary>
internal sealed class Dendrogram(int mostItems)
{
    private const int Never = int.MaxValue;

    private readonly int[] links = new int[mostItems];
    private readonly int[] linkedAt = new int[mostItems];
    private readonly int[] lastMerge = new int[mostItems];

    public int Count { get; private set; }

    /// <summary>For each merge, the next one that took in its set, or -1.</summary>
    public int[] Above { get; } = new int[mostItems];

    public void Reset(int items)
    {
        Count = 0;
        links.AsSpan(0, items).Fill(-1);
        lastMerge.AsSpan(0, items).Fill(-1);
        linkedAt.AsSpan(0, items).Fill(Never);
    }

    /// <summary>The merge that first put two different items in one set. It is a new one if they were apart.</summary>
    public int Join(int a, int b)
    {
        var merge = Never;
        while (a != b)
        {
            (a, b) = linkedAt[a] < linkedAt[b] ? (a, b) : (b, a);
            if (linkedAt[a] == Never)
            {
                return links[a] < links[b] ? Link(b, a) : Link(a, b);
            }

            (merge, a) = (linkedAt[a], links[a]);
        }

        return merge;
    }

    // A root's link is minus the size of its set.
    private int Link(int smaller, int larger)
    {
        foreach (var earlier in (ReadOnlySpan<int>)[lastMerge[smaller], lastMerge[larger]])
        {
            if (earlier >= 0)
            {
                Above[earlier] = Count;
            }
        }

        links[larger] += links[smaller];
        (links[smaller], linkedAt[smaller], lastMerge[larger], Above[Count]) = (larger, Count, Count, -1);
        return Count++;
    }
}
