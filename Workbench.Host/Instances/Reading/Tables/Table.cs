using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>A row of trimmed cells. Past its end, and at -1 for a column that is not there, a cell is empty.</summary>
internal sealed record Row(int Line, string[] Cells)
{
    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);

    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";
}

/// <summary>A sheet, or a text split at one separator. Its rows leave out the empty ones and comments.</summary>
/// <param name="origin">The file or sheet.</param>
/// <param name="separator">What parts the cells: a space for any white space, and a semicolon for a sheet.</param>
/// <param name="rows">The rows, which are read anew each time that they are gone through.</param>
internal sealed class Table(Origin origin, char separator, IEnumerable<Row> rows)
{
    private const int HeadRows = 60;

    public Origin Origin => origin;

    public char Separator => separator;

    public IEnumerable<Row> Rows => rows.Where(row => !IsDecoration(row));

    /// <summary>The first rows, from which the layout is recognised.</summary>
    public List<Row> Head => field ??= [.. Rows.Take(HeadRows)];

    /// <summary>The rows that could be a header: those above the first that holds nothing but numbers.</summary>
    public IEnumerable<Row> HeaderRows =>
        Head.TakeWhile(row => row.Filled.Count() < 2 || !row.Filled.All(cell => NumberText.IsNumber(cell)));

    public static bool IsTotal(string cell) =>
        cell is ['t' or 'T' or 'g' or 'G' or 's' or 'S', ..] and { Length: <= 16 }
        && Vocabulary.Phrase(cell)
            is "total" or "totals" or "totales" or "grand total" or "total general" or "subtotal" or "sum" or "suma";

    /// <summary>The rows under a header, without the copies of it that pasted pages bring along.</summary>
    /// <exception cref="InputException">A row has spilled past the header's last column, so its cells have slipped.</exception>
    public IEnumerable<Row> Below(Row header)
    {
        foreach (var row in Rows.Where(row => row.Line > header.Line && !row.Cells.AsSpan().SequenceEqual(header.Cells)))
        {
            var spill = row[header.Cells.Length];
            yield return spill.Length > 0 && (separator == ' ' || (separator == ',' && char.IsAsciiDigit(spill[0])))
                ? throw origin.Error(
                    row.Line, $"this row has {row.Cells.Length} cells where {origin.Place(header.Line)} has {header.Cells.Length}. "
                    + (separator == ',' ? "Quote any number or name that holds a comma." : "Part the columns with commas."))
                : row;
        }
    }

    /// <summary>The style that the numbers of some columns share.</summary>
    public NumberStyle Style(DecimalMark? mark, IEnumerable<Row> body, int[] columns, bool small = false) =>
        new(origin, mark, separator, body.SelectMany(row => columns.Select(column => row[column]))) { AreSmall = small };

    /// <summary>The same table with its columns from right to left.</summary>
    public Table Reversed()
    {
        var width = Head.Max(row => row.Cells.Length);
        Row Reverse(Row row) =>
            row with { Cells = [.. Enumerable.Range(0, Math.Max(width, row.Cells.Length)).Reverse().Select(i => row[i])] };
        return new Table(origin, separator, Rows.Select(Reverse));
    }

    /// <summary>Whether a row is empty, or is there for the eye: a comment, a code fence, a rule, or units such as "(m)".</summary>
    private static bool IsDecoration(Row row) => Array.Find(row.Cells, cell => cell.Length > 0) switch
    {
        null or "#" or ['`', '`', '`', ..] => true,
        ['#', ..] => row[0].Length > 0 && row.Filled.Count() == 1,
        ['-' or ':' or '─' or '(' or '[' or '$' or '€' or '£', ..] => row.Filled.All(IsRuleOrUnit),
        _ => false,
    };

    private static bool IsRuleOrUnit(string cell) =>
        cell.Trim('-', ':', '─') is "" or "$" or "€" or "£" or (['(' or '[', .., ')' or ']'] and { Length: <= 10 })
        && !cell.Any(char.IsDigit);
}
