using Workbench.Host.Analysis.Runs;
using Workbench.Host.Reports;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Background;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>
/// Any number of runs, newest first. It holds only a window of them around the cursor, and the database does the filtering.
/// </summary>
internal sealed class RunGrid(Shell shell, RunFilter runs, Query<RunGrid.Window> query) : Grid<RunRow>(shell)
{
    private const int WindowRows = 400;

    private Window? window;
    private int? wanted;

    public override int Count => window?.Total ?? 0;

    protected override IReadOnlyList<SheetColumn>? Columns => window?.Sheet.Columns;

    private RunFilter Filtered => runs with { Text = Filter };

    public void Show(Window next)
    {
        (window, Error) = (next, null);
        MoveTo(Cursor);
    }

    /// <summary>Asks for the window around the cursor once the cursor nears the edge of the last.</summary>
    public void Follow()
    {
        var offset = Math.Max(0, Cursor - (WindowRows / 2));
        if (wanted is { } asked && Math.Abs(offset - asked) <= WindowRows / 4)
        {
            return;
        }

        var filter = Filtered;
        wanted = offset;
        query.Ask((db, cancellation) => new Window(
            offset,
            (int)RunList.Count(db, filter, cancellation),
            SheetOf(RunList.Page(db, filter, WindowRows, offset, cancellation))));
    }

    protected override SheetRow<RunRow>? RowAt(int place) => window?.Sheet.Rows.ElementAtOrDefault(place - window.Offset);

    protected override void Refilter()
    {
        wanted = null;
        MoveTo(0);
    }

    protected override Action<TableFormat, TextWriter> Exporter()
    {
        var filter = Filtered;
        return (format, output) =>
        {
            using var db = Shell.Session.Workspace.Database.Connect();
            TableWriter.Write(RunTables.Columns, RunList.Stream(db, filter).Select(RunTables.Cells), format, output);
        };
    }

    /// <summary>Leaves out the columns that the title already gives.</summary>
    private Sheet<RunRow> SheetOf(List<RunRow> rows)
    {
        string?[] columns =
        [
            "run_id",
            runs.MemberId is null ? "group_name" : null,
            runs.MemberId is null ? "instance" : null,
            runs.EntryId is null ? "label" : null,
            "status", "cost", "score", "solve_ms", "bound", "seed", runs.Batch is null ? "batch" : null, "note",
        ];
        return Sheet.Picking(rows, RunTables.Runs(rows), columns.OfType<string>());
    }

    internal sealed record Window(int Offset, int Total, Sheet<RunRow> Sheet);
}
