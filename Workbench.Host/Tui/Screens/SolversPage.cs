using Workbench.Host.Analysis.Comparing;
using Workbench.Host.Analysis.Runs;
using Workbench.Host.Plugins;
using Workbench.Host.Reports;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>Every file in the plugins folders, as it is now: what it is, or why it cannot be used.</summary>
internal sealed class SolversPage : Page
{
    private readonly Grid<Plugin> solvers;
    private readonly TextPane details = new();
    private IReadOnlyList<Plugin>? known;

    public SolversPage(Shell shell)
        : base(shell)
    {
        solvers = new(shell, plugin => plugin.Candidate.Path)
        {
            Name = "solvers",
            Empty = $"There are no solvers. {Advice}",
            Moved = Describe,
        };
        solvers.Title = $"Solvers · drop a DLL into {Path.GetRelativePath(".", Folder)}/ to add one";
        Session.PluginsChanged += Show;
    }

    public override string About =>
        $"{Advice} It shows up here by itself, and so does a new build. 'workbench new-solver NAME' starts one.";

    protected override IReadOnlyList<Pane> Panes => solvers.Count > 0 ? [solvers, details] : [solvers];

    protected override IEnumerable<Binding> OwnKeys => solvers.Current is not { IsUsable: true, Info: { } solver } ? [] :
    [
        new(
            "Enter",
            "Runs",
            "List its runs",
            () => Shell.Push(new RunsPage(Shell, $"Runs of {solver.Name}", new RunFilter { Solvers = [solver.Name] }))),
        new("n", "New batch", "Tick it in a new batch", () => Shell.NewBatch.Add(solver)),
        new("v", "Versions", "Show each version's points, and where it got worse", () => Shell.Push(new TablePage(
            Shell,
            $"Versions of {solver.Name}",
            "history",
            (db, cancellation) => HistoryTables.Versions(History.Load(db, solver.Name, new(), cancellation))))),
    ];

    private string Folder => Session.Workspace.Catalog.SearchedFolders[0].Path;

    private string Advice => $"A solver is a DLL, or a folder with a solver.json, in {Folder}.";

    protected override void Arrange(Canvas canvas)
    {
        if (solvers.Count > 0)
        {
            (canvas, var bottom) = canvas.SplitRows(Math.Min(known!.Count + 4, canvas.Height * 3 / 5));
            Place(details, bottom);
        }

        Place(solvers, canvas);
    }

    private void Show()
    {
        var plugins = Session.Plugins!;
        solvers.Show(Sheet.Of(plugins, Listings.Solvers(plugins)));
        static (string, string?, string?) State(Plugin plugin) => (plugin.Candidate.Path, plugin.Version, plugin.Error);
        if (known is not null && plugins.ExceptBy(known.Select(State), State).FirstOrDefault() is { } fresh)
        {
            Shell.Say(
                fresh.IsUsable
                    ? $"Loaded the solver {fresh.Name}@{fresh.Version}."
                    : $"{fresh.Name} cannot be used. 5 Solvers says why.");
            solvers.Select(fresh.Candidate.Path);
        }

        known = plugins;
    }

    private void Describe()
    {
        if (solvers.Current is { } plugin)
        {
            details.Title = plugin.Name;
            details.Show(SolverViews.Facts(plugin));
        }
    }
}
