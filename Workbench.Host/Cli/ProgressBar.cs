using Workbench.Data;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

/// <summary>A batch's progress as one line of text.</summary>
internal static class ProgressBar
{
    private const int Width = 20;

    public static string Line(BatchSummary batch, TimeSpan? left)
    {
        var filled = (int)((long)Width * batch.Finished / batch.Runs);
        var time = left is null ? "" : left < TimeSpan.FromSeconds(1) ? ", under 1s left" : $", about {Quantities.Rough(left.Value)} left";
        var failed = batch.Failed > 0 ? $", {batch.Failed} failed" : "";
        var running = batch.Running == 0 && batch.Finished == 0 ? "waiting for a worker" : $"{batch.Running} running";
        return $"[{new string('#', filled)}{new string('.', Width - filled)}] {batch.Finished}/{batch.Runs} runs, {running}{failed}{time}";
    }

    /// <summary>Such as "12 optimal, 3 time-limit".</summary>
    public static string Counts(BatchSummary batch) =>
        string.Join(", ", batch.Counts.OrderByDescending(count => count.Value).Select(count => $"{count.Value} {count.Key.Word()}"));
}
