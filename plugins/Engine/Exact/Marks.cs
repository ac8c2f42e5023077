using System.Runtime.CompilerServices;

namespace Workbench.Engine.Exact;

/// <summary>A set of items that count from 0. It keeps the order in which they came, and clearing it takes as long as its size.</summary>
internal sealed class Marks(int capacity)
{
    private readonly int[] items = new int[capacity];
    private readonly int[] places = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => items.AsSpan(0, Count);

    public int this[int place] => items[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int item) => places[item] > 0;

    public int PlaceOf(int item) => places[item] - 1;

    /// <summary>Says whether the item is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int item)
    {
        if (Has(item))
        {
            return false;
        }

        items[Count++] = item;
        places[item] = Count;
        return true;
    }

    /// <summary>The last item takes its place.</summary>
    public void Remove(int item)
    {
        var last = items[--Count];
        (items[places[item] - 1], places[last]) = (last, places[item]);
        places[item] = 0;
    }

    public void Clear()
    {
        foreach (var item in Items)
        {
            places[item] = 0;
        }

        Count = 0;
    }
}
