using System.Text.Json;
using NetTopologySuite.Geometries;
using Workbench.Host.Instances.Reading.Sites;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>Reads a collection of GeoJSON features (RFC 7946), with the <c>crs</c> member of the earlier specification.</summary>
internal static class GeoJsonReader
{
    public static Draft Read(JsonObjectFile json, Origin file, ReadOptions options)
    {
        var layer = new MapLayer(file.Counting("feature"), "GeoJSON");
        json.ForEach("features", (feature, number) => layer.Add(number, Shape(feature.GetProperty("geometry")), Values(feature)));
        var name = json.Has("crs") ? json.Get("crs", "an object with 'properties'", crs => crs.GetProperty("properties").ToString())
            : "CRS84";
        var code = int.TryParse(string.Concat(name.Reverse().SkipWhile(letter => !char.IsAsciiDigit(letter)).TakeWhile(char.IsAsciiDigit)
            .Reverse()), out var epsg) ? epsg : 0;

        // EPSG gives most geographic systems the codes from 4000 to 4999, and the UTM zones of WGS 84 and ETRS89 these runs.
        return code switch
        {
            84 or 83 or (>= 4000 and < 5000) or 6318 or 6668 or 7844 => layer.Read(options, Frame.Degrees),
            3857 or 3785 or 900913 or 102100 => layer.Read(options, Frame.WebMercator),
            (> 32600 and <= 32760) or (>= 25828 and <= 25838) => layer.Read(options, Frame.Projected, "m"),
            _ => layer.Read(options, Frame.Unknown),
        };
    }

    /// <summary>A feature's properties, with the tags that converters of OpenStreetMap nest in them, and then its id.</summary>
    private static IEnumerable<(string Key, string Value)> Values(JsonElement feature)
    {
        static JsonElement Member(JsonElement item, string key) =>
            item.ValueKind == JsonValueKind.Object && item.TryGetProperty(key, out var value) ? value : default;
        var properties = Member(feature, "properties");
        return [.. Records.Members(properties), .. Records.Members(Member(properties, "tags")),
            .. Records.Members(feature).Where(member => member.Key == "id")];
    }

    /// <summary>
    /// The library's own converter refuses a whole file for one ring that is left open, as those cut from a larger map are.
    /// </summary>
    private static Geometry? Shape(JsonElement shape)
    {
        static Coordinate At(JsonElement position) => new(position[0].GetDouble(), position[1].GetDouble());
        static Polygon Outline(JsonElement rings) =>
            Outlines.Of([.. rings.EnumerateArray().Select(ring => ring.EnumerateArray().Select(At).ToArray())]);
        JsonElement Parts() => shape.GetProperty("coordinates");
        return (shape.ValueKind == JsonValueKind.Null ? null : shape.GetProperty("type").GetString()) switch
        {
            null => null,
            "GeometryCollection" => new GeometryCollection(
                [.. shape.GetProperty("geometries").EnumerateArray().Select(Shape).OfType<Geometry>()]),
            "LineString" or "MultiLineString" => LineString.Empty,
            "Point" => Parts().GetArrayLength() == 0 || Parts()[0].ValueKind == JsonValueKind.Null ? null : new Point(At(Parts())),
            "MultiPoint" => new MultiPoint([.. Parts().EnumerateArray().Select(position => new Point(At(position)))]),
            "Polygon" => Outline(Parts()),
            "MultiPolygon" => new MultiPolygon([.. Parts().EnumerateArray().Select(Outline)]),
            _ => throw new FormatException(),
        };
    }
}
