using Workbench.Host.Analysis.Runs;
using Workbench.Host.Scheduling;
using Workbench.Host.Tui.Background;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>Every batch, whoever queued it, with its progress and what each worker is solving.</summary>
internal sealed class BatchesPage : Page
{
    private const int NarrowBar = 14;
    private const int WideBar = 40;

    private readonly Grid<BatchSummary> batches;
    private readonly Grid<RunningRun> workers;
    private readonly TextPane details = new();
    private readonly Query<List<string>> notesQuery;
    private List<BatchSummary>? all;
    private List<RunningRun> running = [];
    private List<string> notes = [];
    private (long Id, bool IsGoing, int Finished)? noted;
    private long? followed;
    private int barWidth = NarrowBar;

    public BatchesPage(Shell shell)
        : base(shell)
    {
        Commands = new BatchCommands(shell, Follow);
        batches = new(shell, batch => batch.Id)
        {
            Name = "batches",
            Title = "Batches",
            Empty = "There are no batches yet. 2 puts one together.",
            Moved = Describe,
        };
        workers = new(shell, run => run.Id) { Name = "workers", Title = "Workers", Empty = "Nothing is running." };
        notesQuery = NewQuery<List<string>>(Show, message => Show([message]), live: false);
        NewQuery<List<BatchSummary>>(Show, message => batches.Error = message).Ask((db, _) => BatchList.All(db));
        NewQuery<List<RunningRun>>(runs => running = runs, message => workers.Error = message)
            .Ask((db, _) => BatchList.Running(db));
    }

    public BatchCommands Commands { get; }

    public override string About =>
        "The batches of this database, newest first, whichever process queued them. While this UI is open it runs them, one " +
        "run on each core, unless another process already does. Pausing or cancelling keeps the results so far.";

    protected override IReadOnlyList<Pane> Panes => all is [_, ..] ? [batches, details, workers] : [batches];

    protected override IEnumerable<Binding> OwnKeys => Focused == workers && workers.Current is { } run
        ? [new("Enter", "Open", "Show this run", () => Shell.Push(new RunPage(Shell, run.Id)))]
        : batches.Current is { } batch ? Commands.For(batch, [.. batches.Items]) : [];

    /// <summary>Shows this page, with the cursor on a batch that has just been set going.</summary>
    public void Follow(BatchSummary batch)
    {
        (followed, Focused) = (batch.Id, batches);
        batches.ClearFilter();
        Shell.Show(this);
    }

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
            var original = batch.IsDone ? Commands.OriginalOf(batch) : null;
            notesQuery.Ask((db, cancellation) => batch.IsGoing ? [] :
            [
                .. original is null
                    ? []
                    : new[] { $"Against the original, {RerunCheck.Load(db, original.Value, batch.Id, cancellation).Summary}" },
                .. db.Read(() => BatchNotes.For(db, batch.Id), cancellation),
            ]);
        }

        details.Title = batch.Name;
        details.Show(BatchViews.Facts(batch, Session.Fault, notes));
    }
}
