using System.Globalization;
using System.Text;
using System.Text.Unicode;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>Reads a zipped shapefile: the shapes in its .shp, their fields in its .dbf, and their frame in its .prj.</summary>
internal static class ShapefileReader
{
    public static Draft Read(Archive archive, Origin file, ReadOptions options)
    {
        var layers = archive.Ending(".shp").ConvertAll(name => name[..^4]);
        var chosen = layers.FindAll(name => options.Sheet is null
            || Path.GetFileName(name).Equals(options.Sheet, StringComparison.OrdinalIgnoreCase));
        var stem = chosen is [var only] ? only : throw file.Error(
            $"it holds the shapefiles {Origin.List(layers.ConvertAll(name => Origin.Quote(Path.GetFileName(name))))}. "
                + "Choose one with --sheet.");
        var origin = file.Counting("feature");
        string Text(string extension)
        {
            using var text = archive.Part(stem + extension, origin)?.OpenText();
            return text?.ReadToEnd().Trim().ToUpperInvariant() ?? "";
        }

        var layer = new MapLayer(origin, "shapefile");
        using var fields = archive.Part($"{stem}.dbf", origin)?.InMemory()
            ?? throw file.Error($"it lacks {Origin.Quote($"{stem}.dbf")}. Zip that with the .shp.");
        using var shapes = archive.Part($"{stem}.shp", origin)!.InMemory();
        ReadFeatures(shapes, fields, EncodingOf(Text(".cpg"), fields), layer, origin);

        var frame = Text(".prj");
        var unit = frame[(frame.LastIndexOf("UNIT[", StringComparison.Ordinal) + 1)..];
        return frame.StartsWith("GEOG", StringComparison.Ordinal) ? layer.Read(options, Frame.Degrees)
            : !frame.StartsWith("PROJ", StringComparison.Ordinal) ? layer.Read(options, Frame.Unknown)
            : frame.Replace('_', ' ').Replace('-', ' ') is var words
                && (words.Contains("PSEUDO MERCATOR") || words.Contains("WEB MERCATOR")) ? layer.Read(options, Frame.WebMercator)
            : layer.Read(options, Frame.Projected, unit.Contains("FOOT") ? "ft"
                : unit.Contains("\"METER") || unit.Contains("\"METRE") ? "m" : null);
    }

    /// <summary>The code page that the .cpg names. With none, UTF-8 if the fields are that, and else Windows-1252.</summary>
    private static Encoding EncodingOf(string page, MemoryStream fields)
    {
        var bytes = fields.GetBuffer().AsSpan(0, (int)fields.Length);
        var records = bytes.Length > 10 ? bytes[Math.Min(bytes.Length, bytes[8] | (bytes[9] << 8))..] : [];
        return (int.TryParse(page.Split(' ')[^1], out var number) && number is > 0 and < 60_000
            ? CodePagesEncodingProvider.Instance.GetEncoding(number) : null)
            ?? (page.Length > 0 ? CodePagesEncodingProvider.Instance.GetEncoding(page) : null)
            ?? (Utf8.IsValid(records) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
    }

    private static void ReadFeatures(Stream shapes, Stream fields, Encoding encoding, MapLayer layer, Origin origin)
    {
        try
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = Shapefile.OpenRead(
                shapes, fields, new ShapefileReaderOptions
                {
                    Encoding = encoding,
                    GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes
                });
            var number = 0;
            foreach (var feature in reader)
            {
                layer.Add(++number, feature.Geometry,
                    [.. feature.Attributes.GetNames().Select(name => (name, feature.Attributes[name] switch
                {
                    double value => NumberText.Exact(value),
                    var other => Convert.ToString(other, CultureInfo.InvariantCulture)?.Trim() ?? "",
                }))]);
            }
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // The library throws whatever it trips on.
            throw origin.Error("the shapefile in it is damaged. Export the layer again, or as GeoJSON.", fault);
        }
    }
}
