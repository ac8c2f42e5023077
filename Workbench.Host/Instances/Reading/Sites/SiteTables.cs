using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Recognises a table of sites, by its header or else by its content, and gives the way to read it.</summary>
internal static class SiteTables
{
    public static Func<Draft>? WithHeader(Table table, ReadOptions options) =>
        Header.Find(table, header => PositionColumns.AreIn(header) && !HeadsByNumber(header), options.Columns.ByHeading) is { } found
            ? () => Read(new Header(table, found.Row, options.Columns), options)
            : null;

    /// <summary>Null unless <c>--columns</c> gives the places of the positions, or the rows are a name, x, y and perhaps ports.</summary>
    public static Func<Draft>? ByContent(Table table, ReadOptions options)
    {
        int[] placed = [.. options.Columns.All.Where(choice => choice.Role >= Role.X)
            .Select(choice => ColumnChoices.PlaceOf(choice.Heading)).OfType<int>().Distinct()];
        if (placed.Length > 0)
        {
            Func<string, bool> fits = placed.Length == 1 ? PositionCell.IsPosition : IsCoordinate;
            return table.Head.Find(row => placed.All(column => fits(row[column]))) is { } start && !table.HasDataAbove(start)
                && Header.Above(table, Earliest(table, start), placed, options.Columns) is var given && PositionColumns.AreIn(given)
                ? () => Read(given, options)
                : null;
        }

        var rows = table.Head.FindAll(row => row.Filled.Count(cell => NumberText.IsNumber(cell)) >= 2);
        if (Header.ColumnsOf(rows, numbers: false) is not [var name]
            || Header.ColumnsOf(rows, numbers: true) is not [var x, var y, .. { Length: <= 1 } ports] || x < name)
        {
            return null;
        }

        var first = table.Head.Find(row => NumberText.IsNumber(row[x]) || NumberText.IsNumber(row[y]))!;
        return () => ReadBare(Header.Above(table, Earliest(table, first), [name, x, y], options.Columns), name, x, y, ports, options);
    }

    private static bool IsCoordinate(string cell) =>
        NumberText.IsNumber(cell) || (cell.Any(letter => letter is not (' ' or '-' or '.' or (>= '0' and <= '9'))) && Angles.IsAngle(cell));

    /// <summary>A row just above the first with a position, and as wide, with nothing but a name in it, is a site that lacks one.</summary>
    private static Row Earliest(Table table, Row first) =>
        table.Head.FindLast(row => row.Line < first.Line) is { } above && above.Line == first.Line - 1 && table.Separator != ';'
        && above.Cells.Length == first.Cells.Length && above.Filled.Count() == 1
            ? Earliest(table, above)
            : first;

    /// <summary>A site called X has numbers beside it. A header may too, as years, but then it has longer words.</summary>
    private static bool HeadsByNumber(Header header) =>
        header.HasNumber && header.Row.Filled.Count(cell => cell.Any(char.IsLetter) && !NumberText.IsNumber(cell)) < 3;

    public static Draft Read(Header header, ReadOptions options) => PositionColumns.AreIn(header)
        ? new SitesReader(header, PositionColumns.Claim(header, options.DecimalMark), options).Read()
        : throw header.Origin.Error(header.Row.Line, "--columns leaves no position. Name both x and y, or both lat and lon.");

    private static Draft ReadBare(Header header, int name, int x, int y, int[] ports, ReadOptions options)
    {
        var place = new Placing(header, x, y, geographic: false, options.DecimalMark);
        var (plane, globe) = ($"--columns {header.Choice(Role.X, x)},{header.Choice(Role.Y, y)}",
            $"--columns {header.Choice(Role.Lat, x)},{header.Choice(Role.Lon, y)}");
        if (options.Layout is null && (!header.IsAbsent || (ports.Length > 0 && header.IsSerial(x))))
        {
            throw header.Origin.Error(header.Row.Line, $"nothing says that {header.Label(x)} and {header.Label(y)} are positions. "
                + $"If they are, add {plane} or {globe}.");
        }

        if (options.Layout is null && PositionSense.CouldBeDegrees([.. header.Sample.Where(place.IsIn).Select(place.Read)]))
        {
            throw header.Origin.Error(header.Row.Line + 1, $"these could be x and y, or degrees. Add {plane} or {globe}.");
        }

        header.Use(Role.Name, header[Role.Name] ?? name);
        header.Use(Role.X, x);
        header.Use(Role.Y, y);
        if (ports is [var column] && header[Role.Ports] is null)
        {
            PortsColumn.WarnIfUsed(header, header.Use(Role.Ports, column), options);
        }

        return new SitesReader(header, place, options) { IsProjected = options.Layout is not null }.Read();
    }
}
