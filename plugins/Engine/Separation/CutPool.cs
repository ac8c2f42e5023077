using Workbench.Engine.Exact;

namespace Workbench.Engine.Separation;

/// <summary>The cuts that lately had a row. One that a solution broke is often broken again, at the same node or another.</summary>
internal sealed class CutPool(int capacity)
{
    private readonly Dictionary<ulong, int> places = [];
    private readonly List<Constraint> cuts = [];
    private readonly List<int> lastUses = [];
    private int uses;

    public int Count => cuts.Count;

    public Constraint this[int place] => cuts[place];

    public void Use(Constraint cut)
    {
        if (places.TryAdd(cut.Signature, cuts.Count))
        {
            cuts.Add(cut);
            lastUses.Add(0);
        }

        lastUses[places[cut.Signature]] = ++uses;
        if (cuts.Count > capacity)
        {
            DropOldest();
        }
    }

    /// <summary>Adds the cuts that a solution breaks by some amount, and returns its work.</summary>
    public long AddBroken(Support support, double leastExcess, List<Constraint> found)
    {
        long work = 0;
        foreach (var cut in cuts)
        {
            work += ReferenceEquals(cut.Form?.Core, support.Core) ? cut.Form!.Terms.Length : 8 * cut.Members.Length;
            if (support.Excess(cut) > leastExcess)
            {
                found.Add(cut);
            }
        }

        return work;
    }

    private void DropOldest()
    {
        int[] sorted = [.. lastUses];
        Array.Sort(sorted);
        var kept = 0;
        places.Clear();
        for (var i = 0; i < cuts.Count; i++)
        {
            if (lastUses[i] > sorted[sorted.Length / 4])
            {
                (cuts[kept], lastUses[kept], places[cuts[i].Signature]) = (cuts[i], lastUses[i], kept);
                kept++;
            }
        }

        cuts.RemoveRange(kept, cuts.Count - kept);
        lastUses.RemoveRange(kept, lastUses.Count - kept);
    }
}
