namespace Workbench.Engine.Linear;

/// <summary>Rows or columns, filed by how many entries they have left.</summary>
internal sealed class CountLists
{
    // The first places are the items', and the rest are the heads of circular lists, one for each count.
    private int[] next = [];
    private int[] previous = [];
    private int items;

    public void Reset(int itemCount, int mostCount)
    {
        items = itemCount;
        Scratch.Grow(ref next, items + mostCount + 1);
        Scratch.Grow(ref previous, items + mostCount + 1);
        for (var i = 0; i <= items + mostCount; i++)
        {
            next[i] = previous[i] = i;
        }
    }

    /// <summary>The first item with a count, or -1.</summary>
    public int First(int count) => After(items + count);

    /// <summary>The next item with the same count, or -1.</summary>
    public int After(int item) => next[item] < items ? next[item] : -1;

    public void File(int item, int count)
    {
        Remove(item);
        var head = items + count;
        (next[item], previous[item]) = (next[head], head);
        previous[next[head]] = item;
        next[head] = item;
    }

    public void Remove(int item)
    {
        (next[previous[item]], previous[next[item]]) = (next[item], previous[item]);
        next[item] = previous[item] = item;
    }
}
