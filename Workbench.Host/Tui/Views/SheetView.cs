using System.Drawing;
using Terminal.Gui.Drawing;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;
using Attribute = Terminal.Gui.Drawing.Attribute;

namespace Workbench.Host.Tui.Views;

/// <summary>
/// Terminal.Gui's TableView over a sheet, of which it reads only the cells in sight. Its first column is a gutter, with the cursor's
/// arrow and the marks.
/// </summary>
internal sealed class SheetView : TableView, ITableSource
{
    private readonly Dictionary<Ink, Scheme> schemes = [];
    private readonly int pinned;
    private readonly Func<int, bool>? isMarked;
    private Sheet? sheet;
    private ColumnFit fit = new([], false);
    private List<SheetColumn> shown = [];
    private List<(string, Ink)> inSight = [];
    private Palette palette;
    private int cursor;
    private int skipped;
    private bool drawingCells;

    /// <param name="pinned">How many columns at the left stay while the others scroll.</param>
    /// <param name="isMarked">Says whether a row is marked, or is null if none can be.</param>
    public SheetView(int pinned, Func<int, bool>? isMarked)
    {
        (this.pinned, this.isMarked) = (pinned, isMarked);
        (FullRowSelect, MultiSelect, CollectionNavigator, MaxCellWidth) = (true, false, null, short.MaxValue);
        Style = new TableStyle
        {
            AlwaysShowHeaders = true,
            ExpandLastColumn = false,
            ShowHorizontalHeaderOverline = false,
            ShowHorizontalHeaderUnderline = false,
            ShowVerticalCellLines = false,
            ShowVerticalHeaderLines = false,
        };
        Table = this;
    }

    // TableView blanks each row three times across its viewport, which is most of the time that a key takes on a large screen.
    // So it finds no width to blank, and what its cells leave uncovered is blanked here.
    public override Rectangle Viewport
    {
        get => drawingCells ? base.Viewport with { Width = 0 } : base.Viewport;
        set => base.Viewport = value;
    }

    /// <summary>How many rows are in sight.</summary>
    public int PageHeight => Math.Max(1, Viewport.Height - HeadRows);

    /// <summary>On which sides there are columns out of sight, or null if all fit.</summary>
    public string? More => skipped > 0 || fit.HasMore ? $"{(skipped > 0 ? "←" : "")}{(fit.HasMore ? "→" : "")} more" : null;

    string[] ITableSource.ColumnNames => [.. shown.Select(column => column.Title)];

    int ITableSource.Columns => shown.Count;

    int ITableSource.Rows => Count;

    private int Count => sheet?.Count ?? 0;

    private int HeadRows => Style.ShowHeaders ? 1 : 0;

    // TableView pads a cell to its exact width only when it is neither empty nor too long.
    object ITableSource.this[int row, int col] => Words.Cut(CellAt(row, col).Text, shown[col].Width).PadRight(1);

    /// <summary>Scrolls by a column to the right or the left, and says whether there was one.</summary>
    public bool Shift(int by)
    {
        var can = by > 0 ? fit.HasMore : skipped > 0;
        skipped += can ? by : 0;
        return can;
    }

    /// <summary>The sheet's row and column at a point. A heading has no row, and the gutter no column.</summary>
    public (int? Row, int? Column) Hit(Point at)
    {
        var cell = ScreenToCell(at, out var heading);
        return (heading is null ? cell?.Y : null, (heading ?? cell?.X) is > 0 and var column ? fit.Places[column - 1].Column : null);
    }

    public void Show(Canvas place, bool focused, Sheet next, int selected)
    {
        var columns = Fit(next.Columns, place.Width);
        var restyled = place.Palette != palette || !columns.SequenceEqual(shown);
        var resized = restyled || next.Count != Count || place.Area != Frame;
        (sheet, shown, cursor, palette) = (next, columns, selected, place.Palette);
        if (restyled)
        {
            Restyle();
        }

        place.Host(this, focused);
        if (resized)
        {
            RefreshContentSize();
        }

        if (resized || Value?.SelectedCell.Y != cursor)
        {
            SetSelection(0, cursor, extendExistingSelection: false);
            EnsureValidScrollOffsets();
            EnsureCursorIsVisible();
        }

        var cells = Enumerable.Range(RowOffset, Math.Clamp(Count - RowOffset, 0, PageHeight))
            .SelectMany(row => columns.Select((_, column) => CellAt(row, column))).ToList();
        if (resized || !cells.SequenceEqual(inSight))
        {
            inSight = cells;
            SetNeedsDraw();
        }
    }

    protected override bool OnClearingViewport() => true;

    protected override void RenderCell(Attribute cellAttribute, string render, bool isPrimaryCell) =>
        App!.Driver!.Overwrite(render + " ", cellAttribute);

    protected override bool OnDrawingContent(DrawContext? context)
    {
        var covered = shown.Sum(column => column.Width + 1);
        for (var y = 0; y < Viewport.Height; y++)
        {
            var row = RowOffset + y - HeadRows;
            var from = y >= HeadRows && row < Count ? covered : 0;
            var role = from == 0 || row != Value?.SelectedCell.Y ? VisualRole.Normal
                : HasFocus ? VisualRole.Focus
                : VisualRole.Active;
            Move(from, y);
            App!.Driver!.Overwrite(new string(' ', Math.Max(0, Viewport.Width - from)), GetAttributeForRole(role));
        }

        drawingCells = true;
        var drawn = base.OnDrawingContent(context);
        drawingCells = false;
        return drawn;
    }

    // TableView puts one blank between columns. A second is the start of the next.
    private static string Indent(int gap) => gap > 1 ? " " : "";

    /// <summary>The gutter and the columns that fit beside it, with their widths.</summary>
    private List<SheetColumn> Fit(IReadOnlyList<SheetColumn> columns, int width)
    {
        var gutter = new SheetColumn("", "", isMarked is null ? 1 : 2, IsNumeric: false);
        var room = width - gutter.Width - 2;
        skipped = ColumnFit.Of(columns, room, pinned, 0).HasMore ? Math.Min(skipped, columns.Count - 1) : 0;
        fit = ColumnFit.Of(columns, room, pinned, skipped);
        return
        [
            gutter,
            .. fit.Places.Select(place => columns[place.Column] with
            {
                Title = Indent(place.Gap) + columns[place.Column].Title,
                Width = Indent(place.Gap).Length + place.Width,
            }),
        ];
    }

    private (string Text, Ink Ink) CellAt(int row, int column)
    {
        if (column == 0)
        {
            var arrow = row == cursor ? "›" : " ";
            return isMarked is null ? (arrow, default) : isMarked(row) ? (arrow + "●", Ink.Key) : (arrow + "○", Ink.Faint);
        }

        var place = fit.Places[column - 1];
        return sheet!.TextsAt(row)?.ElementAtOrDefault(place.Column) is { } text
            ? (Indent(place.Gap) + text, shown[column].Key is "status" or "state" ? Ink.OfStatus(text) : default)
            : (place.Column == 0 ? "…" : "", Ink.Faint);
    }

    private void Restyle()
    {
        schemes.Clear();
        SetScheme(SchemeOf(default));
        Style.HeaderScheme = palette.Scheme(Ink.Strong);
        Style.ShowHeaders = shown.Exists(column => column.Title.Trim().Length > 0);
        Style.ColumnStyles.Clear();
        foreach (var (i, column) in shown.Index())
        {
            Style.ColumnStyles[i] = new ColumnStyle
            {
                MinWidth = column.Width,
                MaxWidth = column.Width,
                Alignment = column.IsNumeric ? Alignment.End : Alignment.Start,
                ColorGetter = at => SchemeOf(CellAt(at.RowIndex, i).Ink),
            };
        }
    }

    private Scheme SchemeOf(Ink ink) => schemes.TryGetValue(ink, out var scheme)
        ? scheme
        : schemes[ink] = palette.Scheme(ink, Ink.Cursor, new Ink(ink.Colour, TextStyle.Bold));
}
