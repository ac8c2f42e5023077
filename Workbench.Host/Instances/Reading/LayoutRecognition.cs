using Workbench.Host.Instances.Reading.Numbers;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading;

/// <summary>
/// Hands a file to the reader of its layout. Layouts that announce themselves are tried before those told by shape.
/// </summary>
internal sealed class LayoutRecognition(InputFile file, ReadOptions options)
{
    private bool MayBeTable => options.Layout is null or Layout.Links or Layout.Sites or Layout.Grid;

    public Draft Read() => file.IsWorkbook ? ReadWorkbook() : ReadText();

    private bool Allows(Layout layout) => (options.Layout ?? layout) == layout;

    private Draft ReadText()
    {
        if (options.Layout == Layout.Json || (options.Layout is null && file.Sample.AsSpan().TrimStart() is ['{', ..]))
        {
            return JsonInstanceReader.Read(file, options);
        }

        if (options.Layout == Layout.Tsplib || (options.Layout is null && TsplibReader.Recognises(file)))
        {
            return TsplibReader.Read(new NumberFile(file, options));
        }

        // Most benchmark files start with a line of digits, and are spared the work of being tried as tables.
        var bare = options.Layout is null && file.FirstLines(2) is [[not '\t', ..], ..] and var top
            && top.TrueForAll(line => line.All(letter => char.IsAsciiDigit(letter) || letter is ' ' or '\t' or '.'));
        List<Table> tables = MayBeTable && !bare ? [.. TextTables.Of(file)] : [];
        var reader = tables.Select(ByHeader).Concat(tables.Select(ByContent)).FirstOrDefault(found => found is not null);
        return reader?.Invoke() ?? ReadNumbers(file, tables) ?? throw NotRecognised(tables);
    }

    private Draft ReadWorkbook()
    {
        var sheets = Workbook.Sheets(file);
        if (options.Sheet is { } wanted)
        {
            var all = sheets.ConvertAll(sheet => sheet.Name);
            sheets =
                sheets.FindAll(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is [_, ..] named
                ? named
                : throw file.Origin.Error(
                    $"no sheet with cells is called {Origin.Quote(wanted)}.{Spelling.Suggestion(wanted, all)}");
        }

        InputException TooMany(string names) =>
            file.Origin.Error($"the sheets {names} could each be the instance. Choose one with --sheet.");
        Func<Draft?>? AsNumbers(Table sheet) =>
            sheet.Head.Exists(row => row.Filled.All(cell => NumberFile.IsValue(cell))) ? () =>
                ReadNumbers(Workbook.AsText(sheet), [sheet]) : null;
        var reader = Workbook.Only(sheets, ByHeader, TooMany) ?? Workbook.Only(sheets, ByContent, TooMany)
            ?? Workbook.Only(sheets, AsNumbers, TooMany);
        return reader?.Invoke() ?? throw NotRecognised(sheets.ConvertAll(sheet => sheet.Table));
    }

    private Func<Draft?>? ByHeader(Table table) =>
        Allows(Layout.Grid) && GridFrame.Find(table, options.Layout is not null) is { } frame ? () =>
            new GridReader(frame).Read(options)
        : Allows(Layout.Links) && LinksReader.WithHeader(table) is { } links ? () => links.Read(options)
        : Allows(Layout.Sites) && SitesReader.WithHeader(table, options) is { } sites ? () => sites.Read(options)
        : null;

    /// <summary>Rows of nothing but numbers are left to the layouts of bare numbers, unless the user has named a table.</summary>
    private Func<Draft?>? ByContent(Table table) =>
        options.Layout is null && IsMostlyNumbers(table) ? null
        : Allows(Layout.Links) && LinksReader.ByContent(table) is { } links ? () => links.Read(options)
        : Allows(Layout.Sites) && SitesReader.ByContent(table, options) is { } sites ? () => sites.Read(options)
        : null;

    private static bool IsMostlyNumbers(Table table) =>
        2 * table.Head.Count(row => row.Filled.All(IsNumbers)) >= table.Head.Count(row => row.Filled.Count() > 1);

    private static bool IsNumbers(string cell) =>
        NumberFile.IsValue(cell) || cell.Split([' ', '\t', ',', ';', '"'])
            .All(word => NumberFile.IsValue(word) || NumberText.IsCurrency(word));

    private Draft? ReadNumbers(InputFile text, List<Table> tables)
    {
        var numbers = new NumberFile(text, options);
        if ((options.Layout is not null && MayBeTable) || tables.Exists(LimitsTable.IsIn) || !numbers.SkipTitle())
        {
            return null;
        }

        return NumberLayouts.Read(numbers)
            ?? (tables.Count > 0 ? tables : TextTables.Of(text))
                .Select(LinksReader.ByContent).FirstOrDefault(links => links is not null)?.Read(options);
    }

    private InputException NotRecognised(List<Table> tables) => file.Origin.Error(
        tables.Exists(LimitsTable.IsIn) ? "it holds ports, but no links or positions. Give it to --limits, "
            + "beside a file of links or sites."
        : options.Layout is { } layout
            ? $"it does not have the layout '{Keyword.Of(layout)}'. Check its header, or leave out --input-format."
        : "its layout was not recognised. Give links a header such as 'from,to,cost', and sites 'name,x,y' or 'name,lat,lon'.");
}
