using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Reads a table with a row for each site. Any two sites can be linked, at the cost of their distance.</summary>
internal sealed class SitesReader(Header header, Placing place, ReadOptions options)
{
    /// <summary>The decimal places of a distance in the plane, unless the user asks for others.</summary>
    public const int PlaneDecimals = 3;

    private const int MostSkippedNamed = 20;

    private readonly int ports = PortsColumn.Claim(header, options);
    private readonly int name = NameColumn.Claim(header);
    private readonly List<(string Name, int Line)> sites = [];
    private readonly List<Position> positions = [];
    private readonly List<int> limits = [];
    private readonly Dictionary<string, int> firstOfName = [];
    private readonly Tally skipped = new(header.Origin, MostSkippedNamed), repeated = new(header.Origin);
    private readonly Tally asides = new(header.Origin, 3), sections = new(header.Origin);
    private bool? hasSections;

    /// <summary>Whether the file itself states its coordinate system, so that plane coordinates cannot be degrees.</summary>
    public bool IsProjected { get; init; }

    /// <summary>Whether the rows are the features of a map, each of which is a site whatever it is called.</summary>
    public bool AreFeatures { get; init; }

    private Origin Origin => header.Origin;

    /// <summary>Whether the table starts with a lone name, and has more of them, each above some sites.</summary>
    private bool HasSections => hasSections ??= !options.SkipIncomplete && !AreFeatures
        && string.Concat(header.Body.Select(row => row.Filled.Count() == 1 ? '#' : '.')) is ['#', .., '.'] rows
        && rows.LastIndexOf('#') > 0 && !rows.Contains("##", StringComparison.Ordinal);

    public Draft Read()
    {
        var portStyle = header.Table.Style(options.DecimalMark, header.Body, [ports], small: true);
        RowFaults.Each(Origin, AreFeatures ? header.Body : WithoutTotal(), Label, row => ReadRow(row, portStyle));
        if (sites.Count == 0)
        {
            throw Origin.Error(header.Row.Line, skipped.Count > 0
                ? "no row has a position. Fill them in, or name other columns with --columns."
                : "there is a header, but no site under it. Add a row for each site.");
        }

        var names = name < 0 ? null : new SiteList(Origin, sites).Names(AreFeatures).Labels();
        Zones.RequireOne(header, place, positions);
        Report(new PositionSense(Origin, positions, v => $"{VertexLabels.List(names, [v])} ({Origin.Place(sites[v].Line)})"));
        double[][] axes = [[.. positions.Select(at => at.X)], [.. positions.Select(at => at.Y)]];
        var draft = place.Geographic
            ? Draft.OfPoints(Origin, "sites by latitude and longitude", axes, Metric.GreatCircle, 0, options.Decimals)
            : Draft.OfPoints(Origin, "sites by x and y", axes, Metric.Euclidean, PlaneDecimals, options.Decimals);
        return draft with { Names = names, Limits = [.. limits], Unit = place.Unit };
    }

    private string Label(Row row) => row[name].Length > 0 ? Origin.Quote(row[name]) : "";

    private void ReadRow(Row row, NumberStyle portStyle)
    {
        if (!place.IsIn(row))
        {
            var kind = !AreFeatures && IsAside(row) ? asides
                : HasSections && row.Filled.Count() == 1 ? sections
                : options.SkipIncomplete ? skipped
                : throw NoPosition(row);
            kind.Add(row.Line, Label(row));
            return;
        }

        Origin.RequireSize(row.Line, sites.Count + 1, 0);
        var position = place.Read(row);
        var limit = row[ports].Length == 0 || NumberText.IsNoLink(row[ports]) ? Draft.NoLimit
            : portStyle.Limit(row[ports], row.Line, "the count of ports");
        if (row[name].Length > 0 && !firstOfName.TryAdd(row[name], sites.Count) && firstOfName[row[name]] is var first
            && positions[first] == position && limits[first] == limit)
        {
            repeated.Add(row.Line, Label(row));
            return;
        }

        sites.Add((row[name], row.Line));
        positions.Add(position);
        limits.Add(limit);
    }

    /// <summary>A total, a row of units, or a caption such as "Zone 2", unless the sites themselves are called that way.</summary>
    private bool IsAside(Row row) => row.Cells.Any(RowWords.IsTotal) || RowWords.IsTotal(row[name].Split(' ')[^1])
        || (sites.Count == 0 && name >= 0 && row[name] == "" && !row.Cells.Any(cell => cell.Any(char.IsDigit)))
        || (row.Filled.ToList() is [var caption] && RowWords.IsCaption(caption)
            && !header.Sample.Exists(other => place.IsIn(other) && other[name].Split(' ')[0] == caption.Split(' ')[0]));

    private InputException NoPosition(Row row) => Origin.Error(
        row.Line,
        $"{(row[name].Length > 0 ? Label(row) : "this site")} has no position"
        + (new[] { row[place.X], row[place.Y] }.FirstOrDefault(cell => cell.Length > 0 && !NumberText.IsNumber(cell)) is { } odd
            ? $": it has {Origin.Quote(odd)}"
            : "")
        + ". Fill it in, or add --skip-incomplete to leave such rows out.");

    private void Report(PositionSense sense)
    {
        header.Report();
        Links.StatusColumn.WarnOfUnused(
            header, "Only links have a status: for sites that have service, see --source. --columns status= passes over it.");
        SourceColumn.WarnIfUnused(header, options);
        if (asides.Count > 0)
        {
            Origin.Notice($"left out as captions or totals: {asides}");
        }

        skipped.Warn(Doubt.Incomplete, rows =>
            $"{rows.Of("site")} with no position {(rows.Count == 1 ? "was" : "were")} left out: {rows}.");
        sections.Warn(Doubt.LoneName, rows =>
            $"{rows} have no position, and were read as the captions of sections. If they are sites, place them.");
        repeated.Warn(Doubt.SameSite, rows =>
            $"{rows.Of("row")} with the name and position of an earlier one counted as no new site: {rows}.");
        sense.CheckStrays(place.Geographic);
        sense.CheckApart();
        var (x, y) = (place.X, place.Y);
        string Choose(Role first, Role second) => $"--columns {header.Choice(first, x)},{header.Choice(second, y)}";
        if (place.Geographic && !options.Columns.NamePositions)
        {
            sense.CheckSwapped(x == y
                ? $"Say which comes first with --columns {header.Choice(Role.Lat, x)} or --columns {header.Choice(Role.Lon, x)}."
                : $"If they are swapped, add {Choose(Role.Lat, Role.Lon)}; if not, {Choose(Role.Lon, Role.Lat)}.");
        }
        else if (!place.Geographic)
        {
            sense.CheckZones();
            if (!options.Columns.NamePositions && !IsProjected && place.Unit is null && PositionSense.LookLikeDegrees(positions))
            {
                Origin.Warn(
                    Doubt.Degrees,
                    $"{header.Label(x)} and {header.Label(y)} look like degrees, and were read as x and y in the plane. If they are "
                    + $"degrees, add {Choose(Role.Lon, Role.Lat)} or the other way round; if not, {Choose(Role.X, Role.Y)}.");
            }
        }
    }

    /// <summary>A site may be called Total, so of the rows with a position only the last can be the totals.</summary>
    private IEnumerable<Row> WithoutTotal()
    {
        Row? held = null;
        foreach (var row in header.Body)
        {
            if (held is not null)
            {
                yield return held;
            }

            held = row;
        }

        if (held is not null && (RowWords.IsTotal(held[name]) || RowWords.IsTotal(held[0])))
        {
            asides.Add(held.Line, Label(held));
        }
        else if (held is not null)
        {
            if (RowWords.IsStatistic(held[name]))
            {
                Origin.Warn(Doubt.NamedTotal, $"{Label(held)} on {Origin.Place(held.Line)} was read as a site. "
                    + "If it is a figure about the other rows, delete it.");
            }

            yield return held;
        }
    }
}
