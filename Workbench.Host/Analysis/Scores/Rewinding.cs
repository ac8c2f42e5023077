using System.Runtime.InteropServices;
using Workbench.Data;

namespace Workbench.Host.Analysis.Scores;

/// <summary>Replays runs from their stored improvements.</summary>
internal static class Rewinding
{
    /// <summary>Makes each run what it would have been under a shorter time limit. An invalid or skipped one stays as it is.</summary>
    public static void CutShort(Connection db, List<FinishedRun> runs, double limitMs)
    {
        int[] cut = [.. Enumerable.Range(0, runs.Count).Where(i =>
            runs[i].SolveMs > limitMs && runs[i].Status is not (RunStatus.Invalid or RunStatus.Skipped))];
        ForEachProgress(db, Array.ConvertAll(cut, i => runs[i].Id), (place, progress) =>
        {
            ref var run = ref CollectionsMarshal.AsSpan(runs)[cut[place]];
            var then = progress.FindLast(step => step.Ms <= limitMs);
            var status = then.Cost is not null && then.Cost == then.Bound ? RunStatus.Optimal : RunStatus.TimeLimit;
            run = run with { Cost = then.Cost ?? FinishedRun.None, SolveMs = limitMs, Status = status };
        });
    }

    /// <summary>Visits the improvements of each run, with its place among the ids.</summary>
    public static void ForEachProgress(Connection db, long[] runIds, Action<int, List<Improvement>> visit) => db.ForEach(
        "SELECT j.key, coalesce(d.progress, '[]') FROM json_each(?1) j LEFT JOIN run_details d ON d.run_id = j.value",
        row => visit(row.GetInt32(0), DetailJson.ReadProgress(row.GetString(1))),
        IdList.Of(runIds));
}
