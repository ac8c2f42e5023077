using System.Globalization;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>An item with its cells, as values to sort by and as text to show, and the cells that an export holds.</summary>
internal sealed record SheetRow<T>(T Item, IReadOnlyList<object?> Values, string[] Texts, IReadOnlyList<object?> Exported);

/// <summary>A sheet whose rows stand for items: all of a table, or a window of it.</summary>
internal sealed record Sheet<T>(IReadOnlyList<SheetColumn> Columns, IReadOnlyList<SheetRow<T>> Rows, IReadOnlyList<Column> ExportedColumns)
    : Sheet(Columns)
{
    private static readonly StringComparer TextOrder =
        StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.IgnoreCase | CompareOptions.NumericOrdering);

    private static readonly Comparer<object?> CellOrder = Comparer<object?>.Create((a, b) => Table.IsNumber(a) && Table.IsNumber(b)
        ? Convert.ToDouble(a, CultureInfo.InvariantCulture).CompareTo(Convert.ToDouble(b, CultureInfo.InvariantCulture))
        : a is DateTime first && b is DateTime second ? first.CompareTo(second) : TextOrder.Compare($"{a}", $"{b}"));

    /// <summary>For a window, the place of its first row in the table.</summary>
    public int Offset { get; init; }

    /// <summary>For a window, how many rows the table has.</summary>
    public int? Total { get; init; }

    public override int Count => Total ?? Rows.Count;

    public Table Exported => new(ExportedColumns, [.. Rows.Select(row => row.Exported)]);

    public SheetRow<T>? RowAt(int place) => place < Count ? Rows.ElementAtOrDefault(place - Offset) : null;

    public override string[]? TextsAt(int place) => RowAt(place)?.Texts;

    public int? PlaceOf(Func<T, bool> isWanted) => Rows.TakeWhile(row => !isWanted(row.Item)).Count() is var before && before < Rows.Count
        ? Offset + before
        : null;

    /// <summary>Only the rows that hold each of some words, in any case.</summary>
    public Sheet<T> Filtered(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool Holds(SheetRow<T> row, string word) => row.Texts.Any(cell => cell.Contains(word, StringComparison.OrdinalIgnoreCase));
        return this with { Rows = [.. Rows.Where(row => words.All(word => Holds(row, word)))] };
    }

    /// <summary>The rows in an order, with blanks last either way.</summary>
    public Sheet<T> Sorted(SheetOrder? order)
    {
        if (ColumnOf(order) is not (>= 0 and var by))
        {
            return this;
        }

        var blanksLast = Rows.OrderBy(row => row.Values[by] is null);
        return this with
        {
            Rows = order!.Falling
                ? [.. blanksLast.ThenByDescending(row => row.Values[by], CellOrder)]
                : [.. blanksLast.ThenBy(row => row.Values[by], CellOrder)],
        };
    }

    /// <summary>The sheet with an arrow in the heading that it is sorted by.</summary>
    public Sheet<T> Headed(SheetOrder? order) => this with
    {
        Columns =
        [
            .. Columns.Select(column => column.Key != order?.Key ? column : column with
            {
                Title = (order.Falling ? "↓" : "↑") + column.Title,
                Width = Math.Max(column.Width, Words.Width(column.Title) + 1),
            }),
        ],
    };
}
