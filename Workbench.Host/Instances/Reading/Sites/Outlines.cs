using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Turns a geometry into the position of a site. Only files that hold geometry load the library.</summary>
internal static class Outlines
{
    private const double MercatorRadius = 6_378_137;

    public static bool IsWkt(string cell) => cell is ['P' or 'p' or 'M' or 'm' or 'S', ..] && cell.Contains('(')
        && WithoutSrid(cell).Split(' ', '(')[0].ToUpperInvariant()
            .TrimEnd('Z', 'M') is "POINT" or "POLYGON" or "MULTIPOINT" or "MULTIPOLYGON";

    /// <exception cref="InputException">The text is no geometry.</exception>
    public static Position CentreOfWkt(string cell, Origin origin, int line)
    {
        try
        {
            // QGIS writes PointZ where the standard has POINT Z.
            var text = Ascii.IsValid(cell) ? WithoutSrid(cell) : throw new FormatException();
            var centre = Centre(new WKTReader().Read(text.ToUpperInvariant().Replace("TZ", "T Z").Replace("NZ", "N Z")))
                ?? throw new FormatException();
            return cell.Split(';')[0] is "SRID=3857" or "SRID=900913" ? FromMercator(centre) : centre;
        }
        catch (Exception fault) when (fault is ParseException or ArgumentException or FormatException or InvalidOperationException
            or NetTopologySuite.Utilities.AssertionFailedException)
        {
            throw origin.Error(line, $"{Origin.Quote(cell)} is not a point or a closed outline. Write it as POINT (10.75 59.91).");
        }
    }

    /// <summary>An outline from its outer ring and its holes, each of which is closed if it is open.</summary>
    public static Polygon Of(List<Coordinate[]> rings) =>
        rings.ConvertAll(ring => new LinearRing(ring.Length == 0 ? ring : [.. ring, ring[0], ring[0]])) is [var shell, .. var holes]
            && !shell.IsEmpty
            ? new Polygon(shell, [.. holes])
            : Polygon.Empty;

    /// <summary>A point itself, or the centre of an outline's area. Null where there is none.</summary>
    public static Position? Centre(Geometry? shape) =>
        (shape is Point ? shape : shape is { IsEmpty: false } ? shape.Centroid : null)?.Coordinate is { } at && double.IsFinite(at.X + at.Y)
            ? new Position(at.X + 0.0, at.Y + 0.0)
            : null;

    public static Position FromMercator(Position at) =>
        new(double.RadiansToDegrees(at.X / MercatorRadius), double.RadiansToDegrees(Math.Atan(Math.Sinh(at.Y / MercatorRadius))));

    private static string WithoutSrid(string cell) => cell.StartsWith("SRID=", StringComparison.Ordinal)
        ? cell[(cell.IndexOf(';') + 1)..] : cell;
}
