using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>Items that count from 0, each in one group.</summary>
internal sealed class Groups
{
    private readonly int[] starts;
    private readonly int[] items;

    public Groups(int count, int[] groupOf)
    {
        (Count, Of, starts, items) = (count, groupOf, new int[count + 2], new int[groupOf.Length]);
        foreach (var group in groupOf)
        {
            starts[group + 2]++;
        }

        for (var group = 0; group < count; group++)
        {
            starts[group + 2] += starts[group + 1];
        }

        for (var item = 0; item < groupOf.Length; item++)
        {
            items[starts[groupOf[item] + 1]++] = item;
        }
    }

    public int Count { get; }

    /// <summary>The group of each item.</summary>
    public int[] Of { get; }

    public ReadOnlySpan<int> this[int group] => items.AsSpan(starts[group], starts[group + 1] - starts[group]);

    /// <summary>Groups items by the set that each one's member lies in. The sets are over a number of members.</summary>
    public static Groups BySet(DisjointSets sets, int members, ReadOnlySpan<int> memberOf)
    {
        var (numbers, groupOf, count) = (new int[members], new int[memberOf.Length], 0);
        for (var item = 0; item < groupOf.Length; item++)
        {
            ref var number = ref numbers[sets.Find(memberOf[item])];
            number = number == 0 ? ++count : number;
            groupOf[item] = number - 1;
        }

        return new Groups(count, groupOf);
    }
}
