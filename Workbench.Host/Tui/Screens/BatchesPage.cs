using Workbench.Data;
using Workbench.Data.Entities;
using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Runs;
using Workbench.Host.Reports;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Scheduling;
using Workbench.Host.Tui.Background;
using Workbench.Host.Tui.Dialogs;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>Every batch, whoever queued it, with its progress and what each worker is solving.</summary>
internal sealed class BatchesPage : Page
{
    private const int NarrowBar = 14;
    private const int WideBar = 40;

    private readonly ListGrid<BatchSummary> batches;
    private readonly ListGrid<RunningRun> workers;
    private readonly TextPane details = new();
    private readonly Query<List<string>> notesQuery;

    // The batches that were rerun from here, by the ids of their reruns.
    private readonly Dictionary<long, long> originals = [];
    private List<BatchSummary>? all;
    private List<RunningRun> running = [];
    private List<string> notes = [];
    private (long Id, bool IsGoing, int Finished)? noted;
    private long? followed;
    private int barWidth = NarrowBar;

    public BatchesPage(Shell shell)
        : base(shell)
    {
        batches = new(shell, batch => batch.Id) { Name = "batches", Title = "Batches", Empty = "There are no batches yet. 2 puts one together.", Moved = Describe };
        workers = new(shell, run => run.Id) { Name = "workers", Title = "Workers", Empty = "Nothing is running." };
        notesQuery = NewQuery<List<string>>(Show, message => Show([message]), live: false);
        NewQuery<List<BatchSummary>>(Show, message => batches.Error = message).Ask((db, _) => BatchList.All(db));
        NewQuery<List<RunningRun>>(runs => running = runs, message => workers.Error = message).Ask((db, _) => BatchList.Running(db));
    }

    public override string About =>
        "The batches of this database, newest first, whichever process queued them. While this UI is open it runs them, one run on each core, " +
        "unless another process already does. Pausing or cancelling keeps the results so far.";

    protected override IReadOnlyList<Pane> Panes => all is [_, ..] ? [batches, details, workers] : [batches];

    protected override IEnumerable<Binding> OwnKeys => Focused == workers && workers.Current is { } run
        ? [new("Enter", "Open", "Show this run", () => Shell.Push(new RunPage(Shell, run.Id)))]
        : batches.Current is { } batch ? KeysFor(batch) : [];

    /// <summary>Shows this page, with the cursor on a batch that has just been set going.</summary>
    public void Follow(BatchSummary batch)
    {
        (followed, Focused) = (batch.Id, batches);
        batches.ClearFilter();
        Shell.Show(this);
    }

    public void Resume(BatchSummary batch) => Session.Launch($"Resuming {batch.Name}", scheduler => scheduler.Resume(batch.Id), Follow, Shell.Refuse);

    protected override void Arrange(Canvas canvas)
    {
        if (all is not [_, ..])
        {
            Place(batches, canvas);
            return;
        }

        if ((canvas.Width >= WideScreen ? WideBar : NarrowBar) is var fitting && fitting != barWidth)
        {
            barWidth = fitting;
            Show(all);
        }

        // Elapsed times go on without any change in the database.
        workers.Show(BatchViews.Workers(running, DateTime.UtcNow));
        var workerRows = Math.Clamp(Math.Max(running.Count, Environment.ProcessorCount) + 3, 5, Math.Max(5, canvas.Height / 3));
        var (rest, bottom) = canvas.SplitRows(canvas.Height - workerRows);
        var (top, middle) = rest.SplitRows(rest.Height - Math.Max(6, rest.Height / 3));
        Place(batches, top);
        Place(details, middle);
        Place(workers, bottom);
    }

    private IEnumerable<Binding> KeysFor(BatchSummary batch)
    {
        yield return new("Enter", "Results", "Show this batch's leaderboard", () => Shell.Leaderboard.Show(new Selection { Batch = batch.Name }));
        if (batch.IsGoing)
        {
            yield return new("p", "Pause", "Pause it; runs under way go back to the queue", () => Session.Change(
                "Pausing", db => Backlog.Pause(db, batch.Id, null), _ => Shell.Say($"{batch.Name} is paused. r resumes it."), Shell.Refuse));
        }

        if (!batch.IsDone && (!batch.IsGoing || Session.Fault is not null))
        {
            yield return new("r", "Resume", "Go on with the runs that are left", () => Resume(batch));
        }

        if (!batch.IsDone && batch.State != BatchState.Cancelled)
        {
            yield return new("c", "Cancel", "Cancel the runs that are left", () => Cancel(batch));
        }

        yield return new("u", "Runs", "List its runs", () => Shell.Push(new RunsPage(Shell, $"Runs of {batch.Name}", new RunFilter { Batch = batch.Name })));
        yield return new("R", "Rerun", "Run it all again as a new batch, and see which results differ", () => Rerun(batch));
        yield return new("d", "Delete", "Delete it and its results", () => Deleting.Ask(Shell, db => Deletion.OfBatch(db, batch.Name)));
        if (all!.Count > 1)
        {
            yield return new("v", "Versus", "Compare it with another batch", () => Compare(batch));
        }
    }

    private void Show(List<BatchSummary> loaded)
    {
        all = loaded;
        batches.Show(BatchViews.Batches([.. loaded.OrderByDescending(batch => batch.Id)], Shell.Activity, barWidth));
        if (followed is { } id && loaded.Exists(batch => batch.Id == id))
        {
            followed = null;
            batches.Select(id);
        }
    }

    private void Show(List<string> loaded)
    {
        notes = loaded;
        Describe();
    }

    private void Describe()
    {
        if (batches.Current is not { } batch)
        {
            return;
        }

        // Notes read every run of the batch, so they wait until it stands still.
        if ((batch.Id, batch.IsGoing, batch.IsGoing ? 0 : batch.Finished) is var state && state != noted)
        {
            (noted, notes) = (state, []);
            long? original = batch.IsDone && originals.TryGetValue(batch.Id, out var id) ? id : null;
            notesQuery.Ask((db, cancellation) => batch.IsGoing ? [] :
            [
                .. original is null ? [] : new[] { $"Against the original, {RerunCheck.Load(db, original.Value, batch.Id, cancellation).Summary}" },
                .. db.Read(() => BatchNotes.For(db, batch.Id), cancellation),
            ]);
        }

        details.Title = batch.Name;
        details.Show(BatchViews.Facts(batch, Session.Fault, notes));
    }

    private void Compare(BatchSummary batch) => Shell.Open(new Menu(Shell, $"Compare {batch.Name} with",
    [
        .. batches.Items.Where(other => other.Id != batch.Id).Select(other => new Choice(
            other.Name, () => Shell.Push(new ComparePage(Shell, [$"batch:{other.Name}", $"batch:{batch.Name}"], new Selection())))),
    ]));

    private void Cancel(BatchSummary batch) => Shell.Open(Message.Confirm(
        Shell,
        $"Cancel {batch.Name}?",
        $"This stops its {Words.Count(batch.Runs - batch.Finished, "unfinished run")}. Its results so far stay, and r can resume it later.",
        "Cancel them",
        () => Session.Change("Cancelling", _ => Session.Scheduler.Cancel(batch.Id), runs => Shell.Say($"Cancelled {Words.Count(runs, "run")}."), Shell.Refuse)));

    private void Rerun(BatchSummary batch)
    {
        Choice Way(string name, bool latest, string detail) => new(
            name,
            () => Session.Launch(
                $"Queuing {batch.Name} again",
                scheduler => scheduler.Rerun(batch.Id, latest, null),
                rerun =>
                {
                    originals[rerun.Id] = batch.Id;
                    Follow(rerun);
                },
                Shell.Refuse),
            detail);
        Shell.Open(new Menu(Shell, $"Rerun the {Words.Count(batch.Runs, "run")} of {batch.Name} with", [
            Way("the same solver versions", latest: false, "to see whether the results repeat"),
            Way("today's plugins", latest: true, "to see what a change did"),
        ]));
    }
}
