using Workbench.Data;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>A page that is one table, kept up to date.</summary>
internal sealed class TablePage : Page
{
    private readonly Grid<int> grid;

    public TablePage(Shell shell, string title, string name, Func<Connection, CancellationToken, Table> read)
        : base(shell)
    {
        grid = new(shell, place => place)
        {
            Name = name,
            Title = title,
            Pinned = 2,
            Empty = "There is nothing here yet. 2 puts a batch together.",
        };
        NewQuery(grid).Ask((db, cancellation) => Sheet.Of(read(db, cancellation)));
    }

    public override string About => $"{grid.Title}.";

    protected override IReadOnlyList<Pane> Panes => [grid];

    protected override void Arrange(Canvas canvas) => Place(grid, canvas);
}
