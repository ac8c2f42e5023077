using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>A row taken as the headings of a table's columns. Each column is claimed for at most one role.</summary>
internal sealed class Header(Table table, Row row)
{
    private const int MostColumns = 200;

    private readonly string[] phrases = [.. row.Cells.Take(MostColumns).Select(Vocabulary.Phrase)];

    public Table Table => table;

    public Row Row => row;

    public IEnumerable<Row> Body => table.Below(row);

    public bool HasNumber => row.Filled.Any(cell => NumberText.IsNumber(cell));

    /// <summary>Whether it names both ends of a link. With no cost beside them, single letters are likelier to be sites.</summary>
    public bool HasEnds =>
        HasBoth(Vocabulary.From, Vocabulary.To) && (Has(Vocabulary.Cost) || row.Filled.All(cell => cell.Length > 1));

    /// <summary>The first row that <paramref name="fits"/> as a header, or null.</summary>
    public static Header? Find(Table table, Func<Header, bool> fits) =>
        table.HeaderRows.Where(row => CouldHead(table, row)).Select(row => new Header(table, row)).FirstOrDefault(fits);

    public bool Has(Vocabulary words) => words.Columns(phrases).Length > 0;

    public int[] Columns(Vocabulary words) => words.Columns(phrases);

    /// <summary>Whether two roles both have a column, and not the same one.</summary>
    public bool HasBoth(Vocabulary first, Vocabulary second) =>
        Columns(first) is [_, ..] one && Columns(second) is [_, ..] other && one.Union(other).Count() > 1;

    /// <summary>Takes the column of a role, or gives -1.</summary>
    /// <exception cref="InputException">Two columns fit equally well.</exception>
    public int Claim(Vocabulary words) => Columns(words) switch
    {
        [] => -1,
        [var only] => Claim(only),
        var several => throw table.Origin.Error(
            row.Line,
            $"both {Origin.Quote(row[several[0]])} and {Origin.Quote(row[several[1]])} could be {words.Role}. "
                + "Rename or remove one."),
    };

    public int Claim(int column)
    {
        phrases[column] = "";
        return column;
    }

    /// <summary>The unclaimed columns whose first cells are mostly numbers, or mostly other text.</summary>
    public int[] Unclaimed(bool numbers, params int[] claimed) =>
        Array.FindAll(ColumnsOf(table.Head.FindAll(other => other.Line > row.Line), numbers), column => !claimed.Contains(column));

    /// <summary>The columns in which at least half of some rows hold a number, or else more than half hold other text.</summary>
    public static int[] ColumnsOf(List<Row> rows, bool numbers) =>
    [
        .. Enumerable.Range(0, Math.Min(MostColumns, rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max())).Where(column =>
            2 * rows.Count(row => row[column].Length > 0 && NumberText.IsNumber(row[column]) == numbers) >= rows.Count
                + (numbers ? 0 : 1)),
    ];

    /// <summary>
    /// Where spaces part the cells, the words of a title would pass for headings, but they do not line up with the data.
    /// </summary>
    private static bool CouldHead(Table table, Row row) =>
        table.Separator != ' ' || table.Head.Find(next => next.Line > row.Line) is not { } next
            || next.Cells.Length == row.Cells.Length
        || row.Cells is ["from", "to", "cost"];
}
