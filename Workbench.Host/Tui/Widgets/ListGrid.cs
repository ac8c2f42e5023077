using System.Globalization;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Dialogs;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>A grid that holds all its rows, and so can sort and mark them. Its cursor and marks stay with their items.</summary>
/// <param name="shell">Where its dialogs open.</param>
/// <param name="identity">What stays the same about an item when it is read again.</param>
internal sealed class ListGrid<T>(Shell shell, Func<T, object> identity) : Grid<T>(shell)
{
    private static readonly Comparer<object?> CellOrder = Comparer<object?>.Create((a, b) => Table.IsNumber(a) && Table.IsNumber(b)
        ? Convert.ToDouble(a, CultureInfo.InvariantCulture).CompareTo(Convert.ToDouble(b, CultureInfo.InvariantCulture))
        : a is DateTime first && b is DateTime second ? first.CompareTo(second) : TextOrder!.Compare($"{a}", $"{b}"));

    private static readonly StringComparer TextOrder =
        StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.IgnoreCase | CompareOptions.NumericOrdering);

    private readonly List<object> marks = [];
    private Sheet<T>? sheet;
    private List<SheetRow<T>> rows = [];
    private (string Key, bool Falling)? order;

    /// <summary>Told when the marks change. Only a grid that has it can be marked.</summary>
    public Action? Marking { get; init; }

    /// <summary>What writes the whole table, where the grid holds only its first rows.</summary>
    public Action<TableFormat, TextWriter>? WholeExport { get; set; }

    public override int Count => rows.Count;

    /// <summary>Every item, whatever the filter.</summary>
    public IEnumerable<T> Items => sheet?.Rows.Select(row => row.Item) ?? [];

    /// <summary>The marked items, in the order in which they were marked.</summary>
    public List<T> Marked => [.. Items.Where(IsMarked).OrderBy(item => marks.IndexOf(identity(item)))];

    public override IEnumerable<Binding> Keys => Count == 0
        ? base.Keys
        : [.. base.Keys, new("s", "Sort", "Sort by any column; the same again turns the order round", ChooseOrder)];

    protected override IReadOnlyList<SheetColumn>? Columns => sheet?.Columns
        .Select(column => column.Key != order?.Key ? column : Sorted(column, order.Value.Falling)).ToList();

    protected override bool HasMarks => Marking is not null;

    public void Show(Sheet<T> next)
    {
        (sheet, Error) = (next, null);
        Arrange();
    }

    public bool IsMarked(T item) => marks.Contains(identity(item));

    public void Select(object wanted)
    {
        var place = rows.FindIndex(row => identity(row.Item).Equals(wanted));
        MoveTo(place >= 0 ? place : Cursor);
    }

    public void Mark(IEnumerable<object> identities, bool marked)
    {
        var given = identities.ToList();
        marks.RemoveAll(given.Contains);
        marks.AddRange(marked ? given : []);
        Marking?.Invoke();
    }

    public void ClearMarks() => Mark(marks, false);

    public void Toggle()
    {
        if (Count > 0)
        {
            Mark([identity(Current!)], !IsMarked(Current!));
        }
    }

    /// <summary>Marks all that pass the filter, or unmarks them if they all are.</summary>
    public void ToggleAll() => Mark(rows.Select(row => identity(row.Item)), !rows.TrueForAll(row => IsMarked(row.Item)));

    protected override SheetRow<T> RowAt(int place) => rows[place];

    protected override void Refilter()
    {
        Arrange();
        MoveTo(Filter.Length > 0 ? 0 : Cursor);
    }

    protected override Action<TableFormat, TextWriter> Exporter()
    {
        var table = new Table(sheet!.Exported, rows.ConvertAll(row => row.Exported));
        return Filter.Length == 0 && WholeExport is { } whole
            ? whole
            : (format, output) => TableWriter.Write(table, format, output);
    }

    protected override bool HasMark(T item) => IsMarked(item);

    protected override void ClickMark() => Toggle();

    protected override void ClickHeading(int column) => SortBy(sheet!.Columns[column].Key);

    private static SheetColumn Sorted(SheetColumn column, bool falling) => column with
    {
        Title = (falling ? "↓" : "↑") + column.Title,
        Width = Math.Max(column.Width, Words.Width(column.Title) + 1),
    };

    private void ChooseOrder() => Shell.Open(new Menu(
        Shell,
        "Sort by",
        [.. sheet!.Columns.Select(column => new Choice(column.Title == "#" ? column.Key : column.Title, () => SortBy(column.Key)))],
        sheet.Columns.ToList().FindIndex(column => column.Key == order?.Key)));

    private void SortBy(string key)
    {
        order = (key, order == (key, false));
        Arrange();
        MoveTo(0);
    }

    private void Arrange()
    {
        var held = Count > 0 ? identity(Current!) : null;
        var words = Filter.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var passing = (sheet?.Rows ?? []).Where(row =>
            words.All(word => row.Texts.Any(text => text.Contains(word, StringComparison.OrdinalIgnoreCase))));
        if (sheet?.Columns.ToList().FindIndex(column => column.Key == order?.Key) is >= 0 and var by)
        {
            var blanksLast = passing.OrderBy(row => row.Values[by] is null);
            passing = order!.Value.Falling
                ? blanksLast.ThenByDescending(row => row.Values[by], CellOrder)
                : blanksLast.ThenBy(row => row.Values[by], CellOrder);
        }

        rows = [.. passing];
        Select(held ?? this);
    }
}
