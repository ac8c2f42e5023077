using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using Workbench.Host.Instances.Reading.Sites;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>Reads the placemarks of a KML document, in whatever folders they are. Links to other documents are not followed.</summary>
internal static class KmlReader
{
    public static Draft Read(XmlReader reader, Origin origin, ReadOptions options)
    {
        var (layer, hidden) = (new MapLayer(origin, "KML"), new Tally(origin));
        foreach (var (mark, line) in reader.Elements("Placemark", "NetworkLink"))
        {
            if (mark.Name.LocalName == "NetworkLink")
            {
                throw origin.Error(line, "it links to another KML document, which is not fetched. Export it with its data in place.");
            }

            var name = mark.Children("name").FirstOrDefault().Content().Trim();
            var data = mark.Within("Data")
                .Select(item => (item.Get("name") ?? "", item.Children("value").FirstOrDefault().Content().Trim()))
                .Concat(mark.Within("SimpleData").Select(item => (item.Get("name") ?? "", Records.Cell(item.Content()))));
            layer.Add(line, Shape(mark, origin, line), name.Length > 0 ? [("name", name), .. data] : [.. data]);
            if (mark.Children("visibility").FirstOrDefault().Content().Trim() is "0" or "false")
            {
                hidden.Add(line, Origin.Quote(name));
            }
        }

        hidden.Warn(Doubt.HiddenRows, marks =>
            $"{marks.Of("hidden placemark was", "hidden placemarks were")} read like the rest: {marks}. Delete what should not count.");
        return layer.Read(options, Frame.Degrees);
    }

    private static Geometry? Shape(XElement mark, Origin origin, int line)
    {
        Coordinate[] Path(XElement shape) =>
        [
            .. shape.Within("coordinates").FirstOrDefault().Content().Replace(", ", ",").Replace(" ,", ",")
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(tuple => tuple.Split(',') is [var x, var y, .. { Length: <= 1 }]
                    && double.TryParse(x, CultureInfo.InvariantCulture, out var east)
                    && double.TryParse(y, CultureInfo.InvariantCulture, out var north) && double.IsFinite(east + north)
                    ? new Coordinate(east, north)
                    : throw origin.Error(line, $"the coordinates {Origin.Quote(tuple)} are no position. "
                        + "Write them as longitude,latitude.")),
        ];
        Polygon Outline(XElement polygon) =>
            Outlines.Of([Path(polygon.Children("outerBoundaryIs").FirstOrDefault(polygon)),
                .. polygon.Children("innerBoundaryIs").Select(Path)]);

        return mark.Within("Point").SelectMany(Path).Select(at => new Point(at)).ToArray() is [_, ..] points ? new MultiPoint(points)
            : mark.Within("Polygon").Select(Outline).ToArray() is [_, ..] outlines ? new MultiPolygon(outlines)
            : mark.Descendants().Any(shape => shape.Name.LocalName is "LineString" or "LinearRing" or "Track") ? LineString.Empty
            : null;
    }
}
