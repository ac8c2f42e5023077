using Workbench.Toolkit;
using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// Draws where to kick: half the time anywhere, and half the time in proportion to a vertex's part in the gap, which is the price
/// of a port that it leaves free or the α of an edge that it has.
/// </summary>
internal sealed class KickSites(WorkingForest forest, Candidates candidates, ulong seed)
{
    // The shares take linear time to work out, so they are kept for this much work for each vertex.
    private const int Lifetime = 4;

    private readonly double[] runningTotals = new double[candidates.Prices.Length];
    private SplitMix random = new(seed);
    private long staleAt;

    public int Next()
    {
        if (random.Next(2) == 0)
        {
            return random.Next(runningTotals.Length);
        }

        if (forest.Work >= staleAt)
        {
            staleAt = forest.Work + (Lifetime * runningTotals.Length);
            for (var (v, total) = (0, 0.0); v < runningTotals.Length; v++)
            {
                runningTotals[v] = total += Regret(v) + 1;
            }
        }

        var place = runningTotals.AsSpan().BinarySearch(random.NextDouble() * runningTotals[^1]);
        return place < 0 ? ~place : place;
    }

    private long Regret(int v)
    {
        var regret = forest.HasFreePort(v) ? candidates.Prices[v] : 0;
        for (var arc = forest.FirstArc(v); arc != WorkingForest.None; arc = forest[arc].Next)
        {
            regret = Math.Max(regret, candidates.Alpha(v, forest[arc].To, forest[arc].Cost));
        }

        return regret;
    }
}
