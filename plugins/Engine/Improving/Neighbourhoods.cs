using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Improves the incumbent one region at a time: it fixes the tree's edges everywhere else, and gives the rest to a short search.
/// Regions grow for as long as those searches run to their end. It proves nothing.
/// </summary>
internal sealed class Neighbourhoods
{
    private const int FirstRegion = 40;
    private const double Growth = 1.03;
    private const double Shrinkage = 0.8;
    private const long WorkPerVertex = 15000;

    private readonly Subproblem whole;
    private readonly Setup setup;
    private readonly Worker worker;
    private readonly BranchingHistory history;
    private readonly Verdict[] verdicts;

    // Edge e of the list has the ends 2e and 2e + 1, and the ends at each vertex are chained.
    private readonly int[] firstEnd;
    private readonly int[] nextEnd;
    private readonly bool[] inRegion;
    private readonly int[] region;
    private SplitMix random;
    private double size = FirstRegion;
    private long work;

    /// <summary>Takes the whole problem on a list of edges that holds the incumbent's.</summary>
    public Neighbourhoods(Setup setup, Subproblem whole, ulong seed)
    {
        var (n, edges) = (whole.Parts, whole.Edges.Length);
        (this.whole, this.setup, random) = (whole, setup, new SplitMix(seed));
        (worker, history, verdicts) = (new Worker(setup, edges), new BranchingHistory(whole.List), new Verdict[edges]);
        (firstEnd, nextEnd, inRegion, region) = (new int[n], new int[2 * edges], new bool[n], new int[n]);
        Array.Fill(firstEnd, -1);
        for (var end = 0; end < nextEnd.Length; end++)
        {
            (nextEnd[end], firstEnd[VertexAt(end)]) = (firstEnd[VertexAt(end)], end);
        }
    }

    public long Work => worker.Work + work;

    /// <summary>
    /// Searches one region. Returns false, having done nothing, if the incumbent now has an edge that is not on the list.
    /// </summary>
    public bool TryRegion()
    {
        MarkRegion();
        if (!FixOutside(setup.Incumbent.Tree!))
        {
            return false;
        }

        work += whole.Edges.Length;
        var goal = new Goal(setup.Incumbent.Cost - 1, history);
        var mostBytes = setup.Context.MemoryLimitBytes / 16;
        var finished = worker.Restrict(whole, verdicts) is not { } rest
            || worker.Tighten(rest, goal, Effort.Brief) is not { } top
            || new Search(goal, mostBytes, (long)size * WorkPerVertex).Run(top, [worker]);
        size = Math.Clamp(size * (finished ? Growth : Shrinkage), FirstRegion / 2, whole.Parts + FirstRegion);
        return true;
    }

    private int VertexAt(int end) => end % 2 == 0 ? whole.Edges[end / 2].RowU : whole.Edges[end / 2].RowV;

    private void MarkRegion()
    {
        Array.Clear(inRegion);
        inRegion[region[0] = random.Next(region.Length)] = true;
        for (int head = 0, count = 1; head < count; head++)
        {
            // Growing from a random vertex of the rim varies the shape.
            var pick = head + random.Next(count - head);
            (region[head], region[pick]) = (region[pick], region[head]);
            for (var end = firstEnd[region[head]]; end >= 0 && count < size; end = nextEnd[end])
            {
                if (VertexAt(end ^ 1) is var v && !inRegion[v])
                {
                    inRegion[region[count++] = v] = true;
                }
            }
        }
    }

    private bool FixOutside(Edge[] tree)
    {
        Array.Clear(verdicts);
        foreach (var (u, v) in tree)
        {
            var end = firstEnd[u];
            while (end >= 0 && VertexAt(end ^ 1) != v)
            {
                end = nextEnd[end];
            }

            if (end < 0)
            {
                return false;
            }

            verdicts[end / 2] = inRegion[u] || inRegion[v] ? Verdict.Free : Verdict.In;
        }

        return true;
    }
}
