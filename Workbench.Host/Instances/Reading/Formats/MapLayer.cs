using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Workbench.Host.Instances.Reading.Links;
using Workbench.Host.Instances.Reading.Sites;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>What a map's coordinates are.</summary>
internal enum Frame
{
    Unknown,
    Degrees,
    Projected,

    /// <summary>The metres of web maps, which stretch distances by half and more. They are turned back into degrees.</summary>
    WebMercator,
}

/// <summary>
/// The features of a map as sites: points, and outlines by their centres. Lines alone are links, if they name their ends.
/// </summary>
internal sealed class MapLayer(Origin origin, string format)
{
    private readonly List<(int Line, Geometry? Shape, List<(string Key, string Value)> Values)> features = [];

    public void Add(int line, Geometry? shape, IEnumerable<(string Key, string Value)> values)
    {
        IEnumerable<Geometry?> parts = shape is GeometryCollection all && shape is not MultiPolygon && all.Any(part => part is Point)
            ? all.Geometries.Where(part => part is Point)
            : new[] { shape };
        features.AddRange(parts.Select(part => (line, part, values.ToList())));
        origin.RequireSize(line, features.Count / 2, 0);
    }

    /// <param name="options">The user's options.</param>
    /// <param name="frame">What the file says its coordinates are.</param>
    /// <param name="unit">Their unit, if they are projected and the file says.</param>
    public Draft Read(ReadOptions options, Frame frame, string? unit = null)
    {
        var (records, lines) = (new Records(origin), new Tally(origin));
        var draft = features.Count == 0 ? throw origin.Error("it holds no features. Save the layer of sites, with its points or outlines.")
            : features.TrueForAll(feature => IsLine(feature.Shape)) || options.Columns.NameLinks ? AsLinks(records, options)
            : AsSites(records, options, frame, lines);
        lines.Warn(Doubt.Lines, rows => $"{rows.Of("line was", "lines were")} left out, and any two sites may be linked: {rows}. "
            + "To keep links that exist, list them for --existing. If the lines are the links on offer, name their fields "
            + "with --columns from=FIELD,to=FIELD,cost=FIELD.");
        return draft with { Description = $"{format} {draft.Description}", Unit = draft.Unit ?? unit };
    }

    private static bool IsLine(Geometry? shape) => shape is { Dimension: Dimension.Curve };

    private Draft AsLinks(Records records, ReadOptions options)
    {
        features.FindAll(feature => IsLine(feature.Shape)).ForEach(feature => records.Add(feature.Line, feature.Values));
        var header = records.Header(options.Columns);
        if (!EndColumns.AreNamed(header))
        {
            throw origin.Error("it holds lines, and no points or outlines. Give the layer of sites, or name the ends and costs of the "
                + "lines with --columns from=FIELD,to=FIELD,cost=FIELD.");
        }

        EndColumns.Claim(header);
        return LinksReader.Read(header, options);
    }

    private Draft AsSites(Records records, ReadOptions options, Frame frame, Tally lines)
    {
        var (x, y, areas, inRange) = (records.Column("geometry_x"), records.Column("geometry_y"), Areas(), true);
        foreach (var (_, (line, shape, values)) in features.Index().Where(feature => !areas.Contains(feature.Index)))
        {
            if (IsLine(shape))
            {
                lines.Add(line);
                continue;
            }

            var at = Outlines.Centre(shape) is not { } centre ? (Position?)null
                : frame == Frame.WebMercator ? Outlines.FromMercator(centre) : centre;
            inRange &= at is null || (Math.Abs(at.Value.X) <= 180 && Math.Abs(at.Value.Y) <= 180);
            records.Add(line, [("geometry_x", at is null ? "" : NumberText.Exact(at.Value.X)),
                ("geometry_y", at is null ? "" : NumberText.Exact(at.Value.Y)), .. values]);
        }

        if (frame == Frame.Degrees && !inRange && !options.Columns.NamePositions)
        {
            origin.Warn(Doubt.Degrees, "its coordinates should be degrees and are too large, so they were read as x and y in the plane. "
                + "If that is right, add --columns x=geometry_x,y=geometry_y.");
        }

        var (header, geographic) = (records.Header(options.Columns), inRange && frame is Frame.Degrees or Frame.WebMercator);
        var place = options.Columns.NamePositions && PositionColumns.AreIn(header)
            ? PositionColumns.Claim(header, null)
            : new Placing(header, header.Use(geographic ? Role.Lon : Role.X, x),
                header.Use(geographic ? Role.Lat : Role.Y, y), geographic, null);
        return new SitesReader(header, place, options) { IsProjected = frame == Frame.Projected, AreFeatures = true }.Read();
    }

    /// <summary>The outlines that are no buildings: they hold a point, or the centres of several other outlines.</summary>
    private HashSet<int> Areas()
    {
        var (areas, found, centres) = (new HashSet<int>(), new Tally(origin), new STRtree<(int Feature, Point At)>());
        var outlines = features.Index().Where(feature => feature.Item.Shape is Polygon or MultiPolygon).ToList();
        foreach (var (i, (_, shape, _)) in outlines.Count > 0 ? features.Index() : [])
        {
            if (!IsLine(shape) && Outlines.Centre(shape) is { } at && new Point(at.X, at.Y) is var point)
            {
                centres.Insert(point.EnvelopeInternal, (i, point));
            }
        }

        foreach (var (i, (line, shape, _)) in outlines)
        {
            var held = centres.Query(shape!.EnvelopeInternal)
                .Where(other => other.Feature != i && 2 * features[other.Feature].Shape!.Area < shape.Area
                && SimplePointInAreaLocator.Locate(other.At.Coordinate, shape) == Location.Interior).Take(2).ToList();
            if ((held.Count > 1 || held.Exists(other => features[other.Feature].Shape is Point)) && areas.Add(i))
            {
                found.Add(line);
            }
        }

        found.Warn(Doubt.Areas, rows =>
            $"{rows.Of("outline")} with other sites inside counted as no site: {rows}. If that is a site, give it a point.");
        return areas;
    }
}
