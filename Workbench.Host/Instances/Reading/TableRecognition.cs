using Workbench.Host.Instances.Reading.Grids;
using Workbench.Host.Instances.Reading.Links;
using Workbench.Host.Instances.Reading.Numbers;
using Workbench.Host.Instances.Reading.Sites;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;
using Workbench.Host.Instances.Reading.Workbooks;

namespace Workbench.Host.Instances.Reading;

/// <summary>
/// Tells what a text or a sheet holds: by its header, then by the content of its columns, and then as bare numbers. None of these
/// is a fallback: each takes only what it explains.
/// </summary>
internal sealed class TableRecognition(InputFile file, ReadOptions options)
{
    private bool MayBeTable => options.Layout is null or Layout.Links or Layout.Sites or Layout.Grid;

    public Draft ReadText()
    {
        // Most benchmark files start with a line of digits, and are spared the work of being tried as tables.
        var bare = options.Layout is null && !options.Columns.NamePlaces && file.FirstLines(2) is [[not '\t', ..], ..] and var top
            && top.TrueForAll(line => line.All(letter => char.IsAsciiDigit(letter) || letter is ' ' or '\t' or '.'));
        List<Table> tables = MayBeTable && !bare ? [.. TextTables.Of(file)] : [];
        if (tables is [var first, ..] && !options.Columns.NamePlaces && WithoutPandasIndex(first) is { } plain)
        {
            file.Origin.Notice("its first row and column only number the others, and were left out");
            return ReadNumbers(Workbook.AsText(plain), [plain]) ?? throw NotRecognised(tables);
        }

        RequireHeadings(tables);
        var reader = tables.Select(ByHeader).Concat(tables.Select(ByContent)).FirstOrDefault(found => found is not null);
        return reader?.Invoke() ?? ReadNumbers(file, tables) ?? throw NotRecognised(tables);
    }

    public Draft ReadWorkbook()
    {
        var sheets = Workbook.Sheets(file);
        if (options.Sheet is { } wanted)
        {
            var all = sheets.ConvertAll(sheet => sheet.Name);
            sheets = sheets.FindAll(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is [_, ..] named
                ? named
                : throw file.Origin.Error($"no sheet with cells is called {Origin.Quote(wanted)}.{Spelling.Suggestion(wanted, all)}");
        }

        InputException TooMany(string names) =>
            file.Origin.Error($"the sheets {names} could each be the instance. Choose one with --sheet.");
        Func<Draft?>? AsNumbers(Table sheet) =>
            sheet.Head.Exists(row => row.Filled.All(cell => NumberFile.IsValue(cell))) ? () => ReadNumbers(sheet) : null;
        var tables = sheets.ConvertAll(sheet => sheet.Table);
        RequireHeadings(tables);
        var reader = Workbook.Only(sheets, ByHeader, TooMany) ?? Workbook.Only(sheets, ByContent, TooMany)
            ?? Workbook.Only(sheets, AsNumbers, TooMany);
        return reader?.Invoke() ?? throw NotRecognised(tables);
    }

    /// <summary>pandas numbers the rows and the columns of a frame that has no names. A square one is a grid, and stays as it is.</summary>
    private static Table? WithoutPandasIndex(Table table) =>
        table.Head is [{ Cells: ["", "0", "1"] or ["", "0", "1", "2"] } top, .. var rows] && rows.Count >= top.Cells.Length
        && rows.Index().All(row => row.Item[0] == $"{row.Index}" && row.Item.Filled.All(cell => NumberText.IsNumber(cell)))
            ? table.With(table.Rows.Skip(1).Select(row => row with { Cells = row.Cells[1..] }))
            : null;

    private static bool IsMostlyNumbers(Table table) =>
        2 * table.Head.Count(row => row.Filled.All(IsNumbers)) >= table.Head.Count(row => row.Filled.Count() > 1);

    private static bool IsNumbers(string cell) =>
        NumberFile.IsValue(cell) || cell.Split([' ', '\t', ',', ';', '"'])
            .All(word => NumberFile.IsValue(word) || NumberText.IsCurrency(word));

    /// <summary>
    /// Naming the columns of links rules out the other layouts, and so does naming positions that no other file could hold.
    /// </summary>
    private bool Allows(Layout layout) => (options.Layout
        ?? (options.Columns.NameLinks ? Layout.Links : options.Columns.NamePositions && options.LimitsPath is null ? Layout.Sites
            : layout)) == layout;

    /// <summary>Refuses a mistyped heading in <c>--columns</c> as that, before it can make the whole file look wrong.</summary>
    private void RequireHeadings(List<Table> tables)
    {
        var rows = tables.SelectMany(table => table.HeaderRows.Append(table.Head.FirstOrDefault())).OfType<Row>();
        foreach (var (role, heading) in options.Columns.ByHeading.All.Where(choice => choice.Role <= Role.Status
            || options.LimitsPath is null))
        {
            if (!rows.Any(row => ColumnChoices.ColumnOf(row, heading) is not null) && heading.Length > 0)
            {
                throw file.Origin.Error($"no single column is headed {Origin.Quote(heading)}, as --columns {Keyword.Of(role)} says."
                    + $"{Spelling.Suggestion(heading, rows.Take(3).SelectMany(row => row.Filled))} Correct it, or give the "
                    + "column's number.");
            }
        }
    }

    private Func<Draft?>? ByHeader(Table table) =>
        (Allows(Layout.Grid) ? AsGrid(table) : null)
        ?? (Allows(Layout.Links) ? LinkTables.WithHeader(table, options) : null)
        ?? (Allows(Layout.Sites) ? SiteTables.WithHeader(table, options) : null);

    private Func<Draft>? AsGrid(Table table)
    {
        var (frame, square) = (GridFrame.Find(table, options.Layout is not null), SquareFrame.Find(table));
        return square is not null && (frame is null || square.IsRewritten) ? () => new GridReader(square.AsGrid()).Read(options)
            : frame is not null ? () => new GridReader(frame).Read(options)
            : null;
    }

    /// <summary>
    /// Rows of nothing but numbers are left to the layouts of bare numbers, unless the user has named a table or columns.
    /// </summary>
    private Func<Draft?>? ByContent(Table table) =>
        options.Layout is null && !options.Columns.NamePlaces && !options.Columns.NameLinks && IsMostlyNumbers(table)
        ? null
        : (Allows(Layout.Links) ? LinkTables.ByContent(table, options) : null)
            ?? (Allows(Layout.Sites) ? SiteTables.ByContent(table, options) : null);

    private Draft? ReadNumbers(Table sheet)
    {
        sheet.Look!.Warn(sheet.Origin, 0, null);
        var unit = sheet.Head.Exists(row => row.Filled.Count() > 3) ? sheet.Look.OneUnit(sheet.Origin, 0, null) : null;
        return ReadNumbers(Workbook.AsText(sheet), [sheet]) is { } draft ? draft with { Unit = draft.Unit ?? unit } : null;
    }

    private Draft? ReadNumbers(InputFile text, List<Table> tables)
    {
        var numbers = new NumberFile(text, options);
        return (options.Layout is not null && MayBeTable) || tables.Exists(LimitsTable.IsIn) || !numbers.SkipTitle()
            ? null
            : NumberLayouts.Read(numbers, tables.Count > 0 ? tables : TextTables.Of(text));
    }

    private InputException NotRecognised(List<Table> tables) => file.Origin.Error(
        tables.Exists(LimitsTable.IsIn) && options.Columns.All.Count == 0
            ? "it holds ports, but no links or positions. Give it to --limits, beside a file of links or sites, or name its columns "
                + "with --columns."
        : options.Layout is { } layout
            ? $"it does not have the layout '{Keyword.Of(layout)}'. Name its columns with --columns, or leave out --input-format."
        : "its layout was not recognised. Head links 'from,to,cost', and sites 'name,x,y' or 'name,lat,lon', or name the columns "
            + "with --columns.");
}
