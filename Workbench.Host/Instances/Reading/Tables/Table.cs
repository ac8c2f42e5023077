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

    /// <summary>What a sheet hides or adds to its values. Null for a text.</summary>
    public SheetLook? Look { get; init; }

    /// <summary>Whether every row is data, as in a table that was made from the features of a map.</summary>
    public bool IsLiteral { get; init; }

    public IEnumerable<Row> Rows => IsLiteral ? rows : rows.Where(row => !IsDecoration(row));

    /// <summary>The first rows, from which the layout is recognised.</summary>
    public List<Row> Head => field ??= [.. Rows.Take(HeadRows)];

    /// <summary>The rows that could be a header: those above the first that holds nothing but numbers.</summary>
    public IEnumerable<Row> HeaderRows =>
        Head.TakeWhile(row => row.Filled.Count() < 2 || !row.Filled.All(cell => NumberText.IsNumber(cell)));

    /// <summary>Whether <see cref="Head"/> is the whole table.</summary>
    public bool IsShort => Head.Count < HeadRows;

    /// <summary>The rows under a header, without the copies of it that pasted pages bring along.</summary>
    /// <exception cref="InputException">A row has spilled past the header's last column, so its cells have slipped.</exception>
    public IEnumerable<Row> Below(Row header)
    {
        var below = Rows.Where(row => row.Line > header.Line && !row.Cells.AsSpan().SequenceEqual(header.Cells));
        bool Spills(Row row) =>
            row[header.Cells.Length] is [var first, ..] && (separator == ' ' || (separator == ',' && char.IsAsciiDigit(first)));
        foreach (var row in below)
        {
            if (Spills(row))
            {
                var spilled = new Tally(origin);
                below.Where(Spills).Select(other => other.Line).ToList().ForEach(line => spilled.Add(line));
                throw origin.Error(
                    row.Line, $"this row has {row.Cells.Length} cells where {origin.Place(header.Line)} has {header.Cells.Length}. "
                    + (separator == ',' ? "Quote any number or name that holds a comma." : "Part the columns with commas.")
                    + spilled.Others());
            }

            yield return row;
        }
    }

    /// <summary>The next row that is not empty, even if it only gives units.</summary>
    public Row? Under(Row above) => rows.FirstOrDefault(row => row.Line > above.Line && row.Filled.Any());

    /// <summary>A row of headings over the columns that they head. R and pandas number their rows under no heading at all.</summary>
    public Row Aligned(Row header) =>
        Head.FindAll(row => row.Line > header.Line) is [{ Cells: ["0" or "1", ..] } first, _, ..] below
        && below.Index().All(row => row.Item.Cells.Length == header.Cells.Length + 1 && row.Item.Cells[^1].Length > 0
            && row.Item[0] == $"{first[0][0] - '0' + row.Index}")
        && header.Cells.Length > 1
            ? header with { Cells = ["", .. header.Cells] }
            : header;

    /// <summary>Whether a row above another is just as many numbers. It is then no title: the text was split in the wrong places.</summary>
    public bool HasDataAbove(Row first) => first.Filled.All(cell => NumberText.IsNumber(cell)) && Head.Exists(row => row.Line < first.Line
        && string.Join(' ', row.Cells).Split(' ', StringSplitOptions.RemoveEmptyEntries) is var words
        && words.Length >= first.Filled.Count() && words.All(word => NumberText.IsNumber(word)));

    /// <summary>The same table with other rows.</summary>
    public Table With(IEnumerable<Row> others) => new(origin, separator, others) { Look = Look };

    /// <summary>The style that the numbers of some columns share.</summary>
    public NumberStyle Style(DecimalMark? mark, IEnumerable<Row> body, int[] columns, bool small = false) =>
        new(origin, mark, separator, body.SelectMany(row => columns.Select(column => row[column]))) { AreSmall = small };

    /// <summary>The same table with its columns from right to left.</summary>
    public Table Reversed()
    {
        var width = Head.Max(row => row.Cells.Length);
        Row Reverse(Row row)
        {
            var cells = new string[Math.Max(width, row.Cells.Length)];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[^(i + 1)] = row[i];
            }

            return row with { Cells = cells };
        }

        return With(Rows.Select(Reverse));
    }

    /// <summary>Whether a row is empty, or is there for the eye: a comment, a code fence, a rule, or units such as "(m)".</summary>
    private static bool IsDecoration(Row row) => Array.Find(row.Cells, cell => cell.Length > 0) switch
    {
        null or "#" or "%" or ['`', '`', '`', ..] => true,
        ['#', ..] => row[0].Length > 0 && row.Filled.Count() == 1,
        ['-' or ':' or '─' or '(' or '[' or '$' or '€' or '£', ..] => row.Filled.All(IsRuleOrUnit),
        _ => false,
    };

    private static bool IsRuleOrUnit(string cell) =>
        cell.Trim('-', ':', '─') is "" or "$" or "€" or "£" or (['(' or '[', .., ')' or ']'] and { Length: <= 10 })
        && !cell.Any(char.IsDigit);
}
