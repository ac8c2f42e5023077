using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

internal sealed record SheetColumn(string Key, string Title, int Width, bool IsNumeric);

internal sealed record SheetOrder(string Key, bool Falling);

/// <summary>A table made ready for the screen: its cells as safe text, and its columns measured. Any thread may make one.</summary>
internal abstract record Sheet(IReadOnlyList<SheetColumn> Columns)
{
    // A query can put a whole tree in one cell.
    private const int WidestCell = 400;

    /// <summary>How many rows the table has, of which a window holds only some.</summary>
    public abstract int Count { get; }

    /// <param name="items">What each row stands for.</param>
    /// <param name="table">The rows, as they are exported.</param>
    /// <param name="shown">The same rows as they are shown, if not with the table's own columns for people.</param>
    public static Sheet<T> Of<T>(IReadOnlyList<T> items, Table table, Table? shown = null)
    {
        var seen = (shown ?? table).ForPeople();
        string Text(object? cell, int column) => Words.Safe(Words.Cut(Table.Display(cell, seen.Columns[column]), WidestCell));
        SheetRow<T>[] rows =
        [
            .. seen.Rows.Select((cells, i) => new SheetRow<T>(items[i], cells, [.. cells.Select(Text)], table.Rows[i])),
        ];
        var columns = seen.Columns.Select((column, i) => new SheetColumn(
            column.Key,
            Words.Safe(column.Title),
            rows.Select(row => row.Texts[i]).Append(Words.Safe(column.Title)).Max(Words.Width),
            seen.IsNumeric(i)));
        return new Sheet<T>([.. columns], rows, table.Columns);
    }

    /// <summary>The sheet of a table whose rows stand for nothing but their places.</summary>
    public static Sheet<int> Of(Table table) => Of([.. Enumerable.Range(0, table.Rows.Count)], table);

    /// <summary>
    /// The sheet that shows only some columns, in this order: each <c>key</c>, or <c>key=title</c> for a shorter title.
    /// </summary>
    public static Sheet<T> Picking<T>(IReadOnlyList<T> items, Table table, params IEnumerable<string> columns)
    {
        var keys = table.Columns.Select(column => column.Key).ToList();
        var picked = columns.Select(column => column.Split('=')).Select(parts => (Place: keys.IndexOf(parts[0]), Parts: parts))
            .ToList();
        return Of(items, table, new Table(
            picked.ConvertAll(
                each => each.Parts is [_, var title]
                    ? table.Columns[each.Place] with { Title = title }
                    : table.Columns[each.Place]),
            [.. table.Rows.Select(row => picked.ConvertAll(each => row[each.Place]))]));
    }

    /// <summary>The cells of the row at a place, or null if that lies outside the window.</summary>
    public abstract string[]? TextsAt(int place);

    /// <summary>The place of the column that an order goes by, or -1.</summary>
    public int ColumnOf(SheetOrder? order) => Columns.ToList().FindIndex(column => column.Key == order?.Key);
}
