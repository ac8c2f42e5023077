using Workbench.Host.Scheduling;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Background;

/// <summary>The batches that are going, whoever queued them, followed on every screen.</summary>
internal sealed class Activity
{
    private const int BarWidth = 16;

    private readonly Query<List<BatchSummary>> query;
    private readonly Dictionary<long, Pace> paces = [];
    private readonly Session session;
    private readonly Action<string> say;
    private Dictionary<long, TimeSpan?> left = [];

    public Activity(Session session, Action<string> say)
    {
        (this.session, this.say) = (session, say);
        query = new Query<List<BatchSummary>>(session, Show, say, live: true);
        query.Ask((db, _) => BatchList.Unfinished(db).FindAll(batch => batch.IsGoing));
    }

    public List<BatchSummary> Going { get; private set; } = [];

    /// <summary>The progress of the batch whose turn it is, or null if none is going.</summary>
    public string? Line => Going is not [var batch, ..] ? null : Words.Dotted(
        $"{Words.Cut(batch.Name, 24)} {Words.Bar((double)batch.Finished / batch.Runs, BarWidth)} {batch.Finished}/{batch.Runs}",
        batch is { IsServed: false } and ({ Running: > 0 } or { Remote: true }) ? "nothing serves it"
            : TimeLeft(batch) is { } time ? $"{time} left" : null,
        Going.Count > 1 ? $"{Going.Count - 1} more waiting" : null);

    public string? TimeLeft(BatchSummary batch) => !batch.IsGoing || left.GetValueOrDefault(batch.Id) is not { } time ? null
        : time < TimeSpan.FromSeconds(1) ? "<1s" : Quantities.Rough(time);

    public void Poll() => query.Poll();

    private void Show(List<BatchSummary> going)
    {
        foreach (var ended in Going.ExceptBy(going.Select(batch => batch.Id), batch => batch.Id))
        {
            paces.Remove(ended.Id);
            session.Read(db => BatchList.Get(db, ended.Id), Announce, say);
        }

        // A batch that waits its turn has no pace yet.
        foreach (var batch in going.Where(batch => batch.Running > 0))
        {
            paces.TryAdd(batch.Id, new Pace());
        }

        (Going, left) = (going, going.ToDictionary(batch => batch.Id, batch => paces.GetValueOrDefault(batch.Id)?.TimeLeft(batch)));
    }

    private void Announce(BatchSummary? batch)
    {
        if (batch is { IsDone: true })
        {
            var failed = batch.Failed > 0 ? $", {batch.Failed} failed" : "";
            var next = batch.IsTuning ? "Enter on it under 3 Batches shows its race" : "1 shows the leaderboard";
            say($"{batch.Name} is done: {Counts.Of(batch.Runs, "run")}{failed}. {next}.");
        }
        else if (batch?.Message is { } message)
        {
            say($"{batch.Name} is {batch.StateWord}. {message}");
        }
    }
}
