using Workbench.Host.Analysis.Runs;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>A list of runs: all of them, or those of an entry, a batch, a solver or an instance.</summary>
internal sealed class RunsPage : Page
{
    private readonly RunGrid grid;

    public RunsPage(Shell shell, string title, RunFilter filter)
        : base(shell)
    {
        grid = new RunGrid(shell, filter, NewQuery<RunGrid.Window>(window => grid!.Show(window), message => grid!.Error = message))
        {
            Name = "runs",
            Title = title,
            Empty = "There are no runs here yet. 2 puts a batch together.",
        };
        grid.Moved = grid.Follow;
        grid.Follow();
    }

    public override string About =>
        "A run is one solver on one instance with one seed. The newest come first. The filter looks in groups, instances, " +
        "solvers, batches and statuses, so that '/greedy crashed' finds greedy's crashes.";

    protected override IReadOnlyList<Pane> Panes => [grid];

    protected override IEnumerable<Binding> OwnKeys => grid.Current is { } run
        ? [new("Enter", "Open", "Show this run, with its progress and its tree", () => Shell.Push(new RunPage(Shell, run.Id)))]
        : [];

    protected override void Arrange(Canvas canvas) => Place(grid, canvas);
}
