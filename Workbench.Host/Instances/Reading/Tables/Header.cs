using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>
/// The headings of a table's columns, and what each column is used for. What the user named in <c>--columns</c> is set first, and
/// is kept from every guess.
/// </summary>
internal sealed class Header
{
    private const int MostColumns = 200;

    private readonly Heading[] headings;
    private readonly Heading?[] free;
    private readonly Dictionary<Role, int> roles = [];
    private readonly List<Role> chosen = [];
    private readonly Row? firstRow;

    /// <param name="table">The table.</param>
    /// <param name="row">The row of headings.</param>
    /// <param name="choices">What the user named. A heading that this row lacks is passed over: it may be another file's.</param>
    public Header(Table table, Row row, ColumnChoices? choices = null)
    {
        (Table, Row, Choices) = (table, row, choices ?? ColumnChoices.None);
        headings = [.. row.Cells.Take(MostColumns).Select(cell => new Heading(cell))];
        free = [.. headings];
        foreach (var (role, heading) in Choices.All)
        {
            if (ColumnChoices.ColumnOf(row, heading) is { } column)
            {
                Use(role, column);
                chosen.Add(role);
            }
        }
    }

    private Header(Table table, Row blank, ColumnChoices choices, Row first)
        : this(table, blank, choices) => firstRow = first;

    public Table Table { get; }

    public Row Row { get; }

    public ColumnChoices Choices { get; }

    public Origin Origin => Table.Origin;

    public int Width => headings.Length;

    /// <summary>Whether the table has no row of headings.</summary>
    public bool IsAbsent => firstRow is not null;

    public IEnumerable<Row> Body => firstRow is null ? Table.Below(Row) : Table.Below(firstRow).Prepend(firstRow);

    /// <summary>The first rows of the body that hold more than a caption.</summary>
    public List<Row> Sample => field ??= Table.Head.FindAll(other => other.Line > Row.Line && other.Filled.Count() >= Math.Min(2, Width));

    public bool HasNumber => Row.Filled.Any(cell => NumberText.IsNumber(cell));

    /// <summary>The columns that have no role yet.</summary>
    public IEnumerable<int> Free => Enumerable.Range(0, Width).Where(column => free[column] is not null);

    public Heading this[int column] => column < Width ? headings[column] : new Heading("");

    /// <summary>The column of a role: -1 where it is settled that there is none, and null where nothing is settled.</summary>
    public int? this[Role role] => roles.TryGetValue(role, out var column) ? column : null;

    /// <summary>The first row that <paramref name="fits"/> as a header, or null.</summary>
    public static Header? Find(Table table, Func<Header, bool> fits, ColumnChoices? choices = null) =>
        table.HeaderRows.Where(row => CouldHead(table, row)).Select(row => new Header(table, table.Aligned(row), choices))
            .FirstOrDefault(fits);

    /// <summary>The header of a table that was told by its content: the row above the first, if it heads the columns given.</summary>
    public static Header Above(Table table, Row first, int[] columns, ColumnChoices choices) =>
        table.Head.FindLast(row => row.Line < first.Line) is { } above && CouldHead(table, above)
        && columns.Count(column => above[column].Length > 0) >= Math.Max(2, columns.Length - 1)
            ? new Header(table, table.Aligned(above), choices)
            : new Header(table, new Row(first.Line - 1, [.. first.Cells.Select(_ => "")]), choices, first);

    /// <summary>The columns in which at least half of some rows hold a number, or else more than half hold other text.</summary>
    public static int[] ColumnsOf(List<Row> rows, bool numbers) =>
    [
        .. Enumerable.Range(0, Math.Min(MostColumns, rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max())).Where(column =>
            2 * rows.Count(row => row[column].Length > 0 && NumberText.IsNumber(row[column]) == numbers) >= rows.Count
                + (numbers ? 0 : 1)),
    ];

    public bool Has(Vocabulary words) => Columns(words).Length > 0;

    /// <summary>The free columns that the words fit best, or the one that a role has already.</summary>
    public int[] Columns(Vocabulary words, Role? role = null) =>
        role is not null && this[role.Value] is { } column ? (column < 0 ? [] : [column]) : words.Columns(free);

    /// <summary>Whether two things both have a column, and not the same one.</summary>
    public static bool AreTwo(int[] one, int[] other) => one.Length > 0 && other.Length > 0 && one.Union(other).Count() > 1;

    /// <summary>The filled cells of a column in the first rows, but for those that say that there is nothing.</summary>
    public List<string> Cells(int column) =>
        [.. Sample.Select(row => row[column]).Where(cell => cell.Length > 0 && !NumberText.IsNoLink(cell))];

    public bool HoldsNumbers(int column) =>
        Cells(column) is [_, ..] cells && 2 * cells.Count(cell => NumberText.IsNumber(cell) || NumberText.IsError(cell)) >= cells.Count;

    public bool HoldsDates(int column) => Cells(column) is [_, ..] cells && 2 * cells.Count(NumberText.IsDate) > cells.Count;

    /// <summary>Whether a column counts up by one, as the numbers of rows and of documents do.</summary>
    public bool IsSerial(int column) => Cells(column) is { Count: >= 4 } cells
        && cells.Zip(cells.Skip(1)).All(pair => long.TryParse(pair.First, out var a)
            && long.TryParse(pair.Second, out var b) && a + 1 == b);

    /// <summary>Takes the column that the words fit, or gives -1.</summary>
    /// <exception cref="InputException">Two columns fit equally well.</exception>
    public int Claim(Vocabulary words, Role? role = null) => Columns(words, role) switch
    {
        [] => -1,
        [var only] => Use(role, only),
        var several => throw Tie(several, words.What, role),
    };

    /// <summary>The one column among some.</summary>
    /// <exception cref="InputException">There are several.</exception>
    public int Only(int[] columns, string what, Role role) => columns is [var only] ? only : throw Tie(columns, what, role);

    public int Use(Role? role, int column)
    {
        if (role is not null)
        {
            roles[role.Value] = column;
        }

        if (column >= 0 && column < Width)
        {
            free[column] = null;
        }

        return column;
    }

    /// <summary>A column as a message names it.</summary>
    public string Label(int column) => Row[column].Length > 0 ? Origin.Quote(Row[column]) : $"column {column + 1}";

    /// <summary>What to type to give a column a role.</summary>
    public string Choice(Role role, int column) => $"{Keyword.Of(role)}="
        + (Row[column] is [_, ..] text && text.All(letter => char.IsLetterOrDigit(letter) || letter == '_') && !char.IsDigit(text[0])
            && ColumnChoices.ColumnOf(Row, text) == column ? text : $"{column + 1}");

    public InputException Tie(int[] columns, string what, Role? role) => Origin.Error(
        Row.Line,
        $"both {Label(columns[0])} and {Label(columns[1])} could be {what}. " + (role is null
            ? "Rename or remove one."
            : $"Choose with --columns {Choice(role.Value, columns[0])} or --columns {Choice(role.Value, columns[1])}."));

    /// <summary>Records which of the user's choices this header has met. A table of links meets none that is about sites.</summary>
    public void Acknowledge() => Origin.Roles.UnionWith(chosen.Where(role => (role <= Role.Status) == (this[Role.From] >= 0)));

    /// <summary>Tells the user what each column was used for, and of anything in the used ones that a sheet keeps out of sight.</summary>
    public void Report()
    {
        var used = roles.Where(role => role.Value >= 0).OrderBy(role => role.Key).ToList();
        var unused = Free.Where(column => Row[column].Length > 0 || Cells(column).Count > 0).Select(Label).ToList();
        Acknowledge();
        Origin.Notice($"columns: {string.Join(", ", used.Select(role => $"{Keyword.Of(role.Key)} {Label(role.Value)}"))}"
            + (unused.Count > 0 ? $"; not used: {Origin.List(unused, 20)}" : ""));
        Table.Look?.Warn(Origin, Row.Line, [.. used.Select(role => role.Value)]);
    }

    /// <summary>
    /// Where spaces part the cells, the words of a title would pass for headings, but they do not line up with the data.
    /// </summary>
    private static bool CouldHead(Table table, Row row) =>
        table.Separator != ' ' || row.Cells is ["from", "to", "cost"]
        || table.Head.Find(next => next.Line > row.Line) is not { } next
        || (next.Cells.Length == table.Aligned(row).Cells.Length
            && (row == table.Head[0] || !row.Cells.Any(cell => cell.Trim(',').Contains(','))));
}
