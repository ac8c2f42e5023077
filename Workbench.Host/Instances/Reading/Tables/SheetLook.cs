using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>How what a sheet shows differs from the values in its cells. Rows count from 1, and columns from 0.</summary>
internal sealed class SheetLook
{
    public bool IsHidden { get; init; }

    /// <summary>Whether only its values could be read, as where a workbook is locked against changes and so encrypted.</summary>
    public bool IsOpaque { get; set; }

    public SortedSet<int> HiddenRows { get; } = [];

    public SortedSet<int> HiddenColumns { get; } = [];

    /// <summary>The cells whose text is struck through.</summary>
    public List<(int Line, int Column)> Struck { get; } = [];

    /// <summary>The cells that took a number from a merged cell above them.</summary>
    public List<(int Line, int Column)> MergedNumbers { get; } = [];

    /// <summary>For each row that has any, the currency or unit that each cell's number format shows.</summary>
    public Dictionary<int, string?[]> Units { get; } = [];

    public string? UnitAt(int line, int column) => Units.TryGetValue(line, out var units) && (uint)column < units.Length
        ? units[column] : null;

    /// <summary>The one unit of a sheet whose numbers are all costs.</summary>
    /// <exception cref="InputException">There are two.</exception>
    public string? OneUnit(Origin origin, int below, string? typed)
    {
        var unit = new ColumnUnit(origin, null);
        RowFaults.Each(
            origin,
            Units.Keys.Where(line => line > below).Select(line => new Row(line, [])),
            _ => "",
            row => Array.ForEach([.. Units[row.Line].OfType<string>()], shown => unit.Note(shown, row.Line)));
        return unit.Settle(typed);
    }

    /// <summary>Warns of what was read and is not to be seen.</summary>
    /// <param name="origin">The sheet.</param>
    /// <param name="below">The row of headings.</param>
    /// <param name="columns">The columns that were used, or null for all.</param>
    public void Warn(Origin origin, int below, int[]? columns)
    {
        bool IsUsed(int column) => columns?.Contains(column) ?? true;
        Tally Rows(IEnumerable<int> lines)
        {
            var rows = new Tally(origin);
            lines.Where(line => line > below).Distinct().ToList().ForEach(line => rows.Add(line));
            return rows;
        }

        Tally RowsOf(List<(int Line, int Column)> cells) => Rows(cells.Where(cell => IsUsed(cell.Column)).Select(cell => cell.Line));
        Rows(HiddenRows).Warn(Doubt.HiddenRows, rows => $"{rows.Of("hidden or filtered row was", "hidden or filtered rows were")} "
            + $"read like the rest: {rows}. Delete what should not count.");
        RowsOf(Struck).Warn(Doubt.StruckRows, rows => $"{rows.Of("row")} with text struck through counted like the rest: {rows}. "
            + "Delete what should not count.");
        if (HiddenColumns.Where(IsUsed).Select(Letters).ToList() is [_, ..] hidden)
        {
            origin.Warn(Doubt.HiddenColumns, $"{Counts.Of(hidden.Count, "hidden column was", "hidden columns were")} read: "
                + $"{Origin.List(hidden)}. Delete what should not count{(columns is null ? "" : ", or name others with --columns")}.");
        }

        if (IsOpaque)
        {
            origin.Warn(Doubt.Locked, "only its values could be read, so errors look empty and hidden cells look like the rest. "
                + "Save it as .xlsx with no protection.");
        }

        if (IsHidden)
        {
            origin.Warn(Doubt.HiddenSheet, "this sheet is hidden. Check that it is the one that you mean.");
        }
    }

    private static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));
}
