using System.Drawing;
using Terminal.Gui.Drawing;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;
using Attribute = Terminal.Gui.Drawing.Attribute;

namespace Workbench.Host.Tui.Views;

/// <summary>A table view without rules, over a source that is asked only for the cells in sight.</summary>
internal sealed class SheetView : TableView
{
    private readonly Source source = new();
    private readonly Dictionary<Ink, Scheme> schemes = [];
    private List<(string, Ink)> inSight = [];
    private Palette palette;
    private bool drawingCells;

    public SheetView()
    {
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
        Table = source;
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

    private int HeadRows => Style.ShowHeaders ? 1 : 0;

    /// <param name="place">Where it goes.</param>
    /// <param name="focused">Whether it has the keyboard.</param>
    /// <param name="columns">The columns that fit, with their widths.</param>
    /// <param name="rows">How many rows there are.</param>
    /// <param name="cursor">The row to select, and to keep in sight.</param>
    /// <param name="cell">What is in a row and a column.</param>
    public void Show(
        Canvas place, bool focused, List<SheetColumn> columns, int rows, int cursor, Func<int, int, (string, Ink)> cell)
    {
        var restyled = place.Palette != palette || !columns.SequenceEqual(source.Shown);
        var resized = restyled || rows != source.Rows || place.Area != Frame;
        (source.Shown, source.Rows, source.Cell, palette) = (columns, rows, cell, place.Palette);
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

        var cells = Enumerable.Range(RowOffset, Math.Clamp(rows - RowOffset, 0, PageHeight))
            .SelectMany(row => columns.Select((_, column) => cell(row, column))).ToList();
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
        var covered = source.Shown.Sum(column => column.Width + 1);
        for (var y = 0; y < Viewport.Height; y++)
        {
            var row = RowOffset + y - HeadRows;
            var from = y >= HeadRows && row < source.Rows ? covered : 0;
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

    private void Restyle()
    {
        schemes.Clear();
        SetScheme(SchemeOf(default));
        Style.HeaderScheme = palette.Scheme(Ink.Strong);
        Style.ShowHeaders = source.Shown.Exists(column => column.Title.Trim().Length > 0);
        source.ColumnNames = [.. source.Shown.Select(column => column.Title)];
        Style.ColumnStyles.Clear();
        foreach (var (i, column) in source.Shown.Index())
        {
            Style.ColumnStyles[i] = new ColumnStyle
            {
                MinWidth = column.Width,
                MaxWidth = column.Width,
                Alignment = column.IsNumeric ? Alignment.End : Alignment.Start,
                ColorGetter = at => SchemeOf(source.Cell(at.RowIndex, i).Ink),
            };
        }
    }

    private Scheme SchemeOf(Ink ink) => schemes.TryGetValue(ink, out var scheme)
        ? scheme
        : schemes[ink] = palette.Scheme(ink, Ink.Cursor, new Ink(ink.Colour, TextStyle.Bold));

    private sealed class Source : ITableSource
    {
        public List<SheetColumn> Shown { get; set; } = [];

        public Func<int, int, (string Text, Ink Ink)> Cell { get; set; } = (_, _) => ("", default);

        public string[] ColumnNames { get; set; } = [];

        public int Columns => Shown.Count;

        public int Rows { get; set; }

        // TableView pads a cell to its exact width only when it is neither empty nor too long.
        public object this[int row, int col] => Words.Cut(Cell(row, col).Text, Shown[col].Width).PadRight(1);
    }
}
