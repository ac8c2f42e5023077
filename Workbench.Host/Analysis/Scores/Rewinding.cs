using System.Runtime.InteropServices;
using SQLitePCL;
using Workbench.Data;

namespace Workbench.Host.Analysis.Scores;

/// <summary>Replays runs from their stored improvements.</summary>
internal static class Rewinding
{
    // Stepping over this many rows costs about as much as looking one up.
    private const int WidestGap = 16;

    /// <summary>
    /// Makes each run what it would have been under a shorter time limit. An invalid or skipped one stays as it is.
    /// </summary>
    public static void CutShort(Connection db, List<FinishedRun> runs, double limitMs) => ForEachProgress(
        db,
        CollectionsMarshal.AsSpan(runs),
        run => run.SolveMs > limitMs && run.Status is not (RunStatus.Invalid or RunStatus.Skipped),
        (place, progress) =>
        {
            var then = progress.FindLast(step => step.Ms <= limitMs);
            var status = then.Cost is not null && then.Cost == then.Bound ? RunStatus.Optimal : RunStatus.TimeLimit;
            var verified = runs[place].Verified && status == RunStatus.Optimal;
            runs[place] =
                runs[place] with { Cost = then.Cost ?? FinishedRun.None, SolveMs = limitMs, Status = status, Verified = verified };
        });

    /// <summary>Visits the improvements of each wanted run, with its place among the runs.</summary>
    public static void ForEachProgress(
        Connection db, ReadOnlySpan<FinishedRun> runs, Func<FinishedRun, bool> wanted, Action<int, List<Improvement>> visit)
    {
        var (ids, places, count) = (new long[runs.Length], new int[runs.Length], 0);
        for (var i = 0; i < runs.Length; i++)
        {
            (ids[count], places[count]) = (runs[i].Id, i);
            count += wanted(runs[i]) ? 1 : 0;
        }

        Array.Sort(ids, places, 0, count);
        for (int first = 0, end = 1; first < count; first = end++)
        {
            while (end < count && ids[end] - ids[end - 1] <= WidestGap)
            {
                end++;
            }

            var next = first;
            db.ForEach(
                "SELECT run_id, progress FROM run_details WHERE run_id BETWEEN ?1 AND ?2 ORDER BY run_id",
                row =>
                {
                    var id = raw.sqlite3_column_int64(row.Handle, 0);
                    while (ids[next] < id)
                    {
                        next++;
                    }

                    if (ids[next] == id)
                    {
                        visit(places[next], DetailJson.ReadProgress(raw.sqlite3_column_blob(row.Handle, 1)));
                    }
                },
                ids[first], ids[end - 1]);
        }
    }
}
