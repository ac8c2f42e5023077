using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>Reads a table with a row for each site. Any two sites can be linked, at the cost of their distance.</summary>
internal sealed record SitesReader(Table Table, IEnumerable<Row> Body, int Name, PositionColumns Place, int Ports)
{
    /// <summary>The decimal places of a distance in the plane, unless the user asks for others.</summary>
    public const int PlaneDecimals = 3;

    public static SitesReader? WithHeader(Table table, ReadOptions options)
    {
        if (Header.Find(table, row => PositionColumns.AreIn(row) && !row.HasNumber) is not { } header)
        {
            return null;
        }

        var (place, ports) = (PositionColumns.Claim(header, options.DecimalMark), header.Claim(Vocabulary.Ports));
        var name = header.Has(Vocabulary.Name)
            ? header.Claim(Vocabulary.Name)
            : header.Unclaimed(numbers: false, [.. place.Columns, ports]).FirstOrDefault(-1);
        return new SitesReader(table, header.Body, name, place, ports);
    }

    /// <summary>Sites told by their content: a name, x, y and perhaps ports. Null if the table has no such shape.</summary>
    public static SitesReader? ByContent(Table table, ReadOptions options)
    {
        var rows = table.Head.FindAll(row => row.Filled.Count(cell => NumberText.IsNumber(cell)) >= 2);
        if (Header.ColumnsOf(rows, numbers: false) is not [var name]
            || Header.ColumnsOf(rows, numbers: true) is not [var x, var y, .. { Length: <= 1 } ports]
            || x < name)
        {
            return null;
        }

        var first = table.Head.Find(row => NumberText.IsNumber(row[x]) || NumberText.IsNumber(row[y]))!;
        var body = table.Below(first).Prepend(first);
        var place = new PositionColumns(table, body, x, y, geographic: false, options.DecimalMark);
        static bool IsDegrees(Position at) => Math.Max(Math.Abs(at.X), Math.Abs(at.Y)) <= 180;
        if (options.Layout is null && rows.Select(place.Read).ToList() is var sample && sample.All(IsDegrees)
            && !sample.All(at => double.IsInteger(at.X)))
        {
            throw table.Origin.Error(
                first.Line, "these could be x and y, or degrees. Add the header 'name,x,y' or 'name,lat,lon'.");
        }

        table.Origin.Notice($"with no known header, the columns were taken as name, x, y{(ports.Length > 0 ? ", ports" : "")}");
        return new SitesReader(table, body, name, place, ports.FirstOrDefault(-1));
    }

    public Draft Read(ReadOptions options)
    {
        var (origin, names, lines) = (Table.Origin, new SiteNames(), new List<int>());
        var (x, y, limits) = (new List<double>(), new List<double>(), new List<int>());
        var portStyle = Table.Style(options.DecimalMark, Body, [Ports], small: true);
        foreach (var row in WithoutTotal())
        {
            if (Name >= 0 && names.Add(row[Name], origin, row.Line) is var vertex && vertex < lines.Count)
            {
                throw origin.Error(
                    row.Line,
                    $"{Origin.Quote(row[Name])} is also on {origin.Place(lines[vertex])}. "
                        + "Give each site one row and its own name.");
            }

            origin.RequireSize(row.Line, lines.Count + 1, 0);
            var position = Place.Read(row);
            lines.Add(row.Line);
            x.Add(position.X);
            y.Add(position.Y);
            limits.Add(row[Ports].Length == 0 ? Draft.NoLimit : portStyle.Limit(row[Ports], row.Line, "the count of ports"));
        }

        if (lines.Count == 0)
        {
            throw origin.Error(Table.Head[^1].Line, "there is a header, but no site under it. Add a row for each site.");
        }

        var draft = Place.Geographic
            ? Draft.OfPoints(origin, "sites by latitude and longitude", [[.. x], [.. y]], Metric.GreatCircle, 0, options.Decimals)
            : Draft.OfPoints(origin, "sites by x and y", [[.. x], [.. y]], Metric.Euclidean, PlaneDecimals, options.Decimals);
        var numbered = names.AsNumbers()?.SequenceEqual(Enumerable.Range(0, names.Count)) ?? false;
        return draft with { Names = numbered ? null : names.Names, Limits = [.. limits] };
    }

    /// <summary>A site may be called Total, so only the last row can be the totals.</summary>
    private IEnumerable<Row> WithoutTotal()
    {
        Row? held = null;
        foreach (var row in Body)
        {
            if (held is not null)
            {
                yield return held;
            }

            held = row;
        }

        if (held is not null && (Table.IsTotal(held[Name]) || Table.IsTotal(held[0])))
        {
            Table.Origin.Notice($"{Table.Origin.Place(held.Line)} was left out as a row of totals");
        }
        else if (held is not null)
        {
            yield return held;
        }
    }
}
