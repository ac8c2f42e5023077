using Workbench.Host.Instances.Reading.Sites;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>The table behind <c>--limits</c>: names and ports. Where it also places the sites, the drawing uses that.</summary>
internal sealed record LimitsTable(Table Table, IEnumerable<Row> Body, int Name, int Ports, Placing? Place)
{
    /// <summary>The rows, read once so that a pipe can serve a whole folder of instances.</summary>
    public static LimitsTable Read(string path, ReadOptions options) => InputFile.Read(path, file =>
    {
        var limits = TableFile.Find(file, "limits", table => WithHeader(table, options), ByContent)
            ?? throw file.Origin.Error("no limits were found. Give it two columns, headed 'name' and 'ports'.");
        limits.Table.Look?.Warn(limits.Table.Origin, 0, [limits.Name, limits.Ports]);
        return limits with { Body = [.. limits.Body] };
    });

    public static bool IsIn(Table table) => Header.Find(table, IsLimits) is not null;

    /// <summary>
    /// Overwrites the limits of the vertices that the table names, and gives the draft their positions if it has none.
    /// </summary>
    public Draft Apply(Draft draft, int[] limits)
    {
        var (origin, names) = (Table.Origin, SiteNames.Of(draft.Names, limits.Length));
        var (style, lines) = (Table.Style(null, Body, [Ports], small: true), new int[limits.Length]);
        var rows = new Row?[limits.Length];
        var listed = Body.Where(row => names.Find(row[Name]) is not null || !(RowWords.IsSummary(row[Name])
            || (row.Filled.Count() == 1 && RowWords.IsCaption(row[Name])))).ToList();
        names.RequireAll(listed, [Name], origin, draft.IsLinks ? " A site with no quote must be in --existing or be a --source." : "");
        RowFaults.Each(origin, listed, row => Origin.Quote(row[Name]), row =>
        {
            var v = names.Require(row[Name], origin, row.Line);
            rows[v] = row;
            if (row[Ports].Length > 0 && !NumberText.IsNoLink(row[Ports]))
            {
                var ports = style.Limit(row[Ports], row.Line, "the count of ports");
                (limits[v], lines[v]) = lines[v] == 0 || limits[v] == ports ? (ports, row.Line) : throw origin.Error(
                    row.Line,
                    $"{Origin.Quote(row[Name])} has {ports} ports here, and {limits[v]} on {origin.Place(lines[v])}. "
                        + "Keep one of the two.");
            }
        });

        var placed = Place is not null && draft.Graph.Points is null && draft.Positions is null
            && rows.All(row => row is not null && Place.IsIn(row));
        return placed
            ? draft with
            {
                Positions = [.. rows.Select(row => Place!.Read(row!))],
                PositionsAreGeographic = Place!.Geographic,
                PositionUnit = Place.Unit,
            }
            : draft;
    }

    private static bool IsLimits(Header header) =>
        PortsColumn.IsIn(header) && header.Row.Filled.Count() > 1 && !header.HasNumber;

    private static LimitsTable? WithHeader(Table table, ReadOptions options)
    {
        if (Header.Find(table, IsLimits, options.Columns.OfLimits) is not { } header)
        {
            return null;
        }

        var ports = PortsColumn.Claim(header, null);
        var place = PositionColumns.AreIn(header) ? PositionColumns.Claim(header, options.DecimalMark) : null;
        var name = NameColumn.Claim(header) is >= 0 and var named ? named : header.Free.Where(header.HoldsNumbers).FirstOrDefault(-1);
        header.Acknowledge();
        SourceColumn.WarnIfUnused(header, options);
        return name < 0 ? null : new LimitsTable(table, header.Body, name, ports, place);
    }

    private static LimitsTable? ByContent(Table table)
    {
        var rows = table.Head.FindAll(row => row.Filled.Count() >= 2 && row.Filled.Any(cell => NumberText.IsNumber(cell)));
        (int Name, int Ports)? columns = (Header.ColumnsOf(rows, numbers: false), Header.ColumnsOf(rows, numbers: true)) switch
        {
            ([var name], [var ports]) => (name, ports),
            ([], [var number, var ports]) => (number, ports),
            _ => null,
        };
        if (columns is not var (nameColumn, portsColumn))
        {
            return null;
        }

        if (rows[0] != table.Head[0])
        {
            table.Origin.Notice($"the limits were read from {table.Origin.Place(rows[0].Line)} on");
        }

        if (Header.Above(table, rows[0], [nameColumn, portsColumn], ColumnChoices.None) is { IsAbsent: false } header
            && Links.ColumnMeaning.Of(header, portsColumn) is not (Links.Meaning.Unknown or Links.Meaning.Label))
        {
            table.Origin.Warn(Doubt.Ports, $"{header.Label(portsColumn)} was taken as the number of links that each site can have. "
                + "If it is, head it 'ports'.");
        }

        return new LimitsTable(table, table.Below(rows[0]).Prepend(rows[0]), nameColumn, portsColumn, null);
    }
}
