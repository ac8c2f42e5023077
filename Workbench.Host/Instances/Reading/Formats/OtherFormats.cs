using System.Text;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>The formats that are known and not read, so that each is refused by its name and with the way to convert it.</summary>
internal static class OtherFormats
{
    private const string AsTable = "Save its table as CSV or .xlsx.";
    private const string AsMap = "Export its layer of sites as GeoJSON or CSV.";
    private const string AsGraph = "Save it as GraphML, or as a CSV of from, to and cost.";
    private const string Unpack = "Unpack it first.";

    public static InputException Refusal(Origin origin, (string Name, string Cure) format) =>
        origin.Error($"it is {format.Name}, which is not read. {format.Cure}");

    /// <summary>By the first bytes of a file.</summary>
    public static (string, string)? OfBytes(ReadOnlySpan<byte> start) => Encoding.Latin1.GetString(start) switch
    {
        ['\0', '\0', '\'', '\n', ..] => ("one part of a shapefile", "Zip the .shp with its .dbf and .prj, and give the zip."),
        ['S', 'Q', 'L', 'i', 't', 'e', ' ', 'f', ..] => ("a GeoPackage or another SQLite database", AsMap),
        ['%', 'P', 'D', 'F', '-', ..] => ("a PDF", AsTable),
        ['P', 'A', 'R', '1', < ' ', ..] => ("a Parquet file", AsTable),
        ['A', 'R', 'R', 'O', 'W', '1', '\0', ..] => ("an Arrow file", AsTable),
        ['\x93', 'N', 'U', 'M', 'P', 'Y', ..] => ("a NumPy array", "Write it with numpy.savetxt."),
        ['\x89', 'H', 'D', 'F', ..] or ['M', 'A', 'T', 'L', 'A', 'B', ' ', '5' or '7', '.', ..] => ("an HDF5 or MATLAB file", AsTable),
        ['R', 'D', 'X', _, '\n', ..] or ['X', '\n', '\0', '\0', ..] => ("R data", "Write it with write.csv."),
        ['\x80', >= '\x02' and <= '\x05', ..] => ("a Python pickle", AsTable),
        ['f', 'g', 'b', '\x03', ..] => ("a FlatGeobuf file", AsMap),
        ['A', 'C', '1', '0', _, _, '\0', ..] => ("an AutoCAD drawing", AsMap),
        ['\x89', 'P', 'N', 'G', ..] or ['\xff', '\xd8', '\xff', ..] or ['I', 'I', '*', '\0', ..] => ("a picture", AsTable),
        ['7', 'z', '\xbc', ..] or ['R', 'a', 'r', '!', '\x1a', ..] or ['\xfd', '7', 'z', ..] or ['B', 'Z', 'h', _, '1', 'A', ..] =>
            ("a 7z, RAR, xz or bzip2 archive", Unpack),
        _ => null,
    };

    /// <summary>By the first lines of a text.</summary>
    public static (string, string)? OfText(List<string> lines)
    {
        var upper = lines.ConvertAll(line => line.Trim().ToUpperInvariant());
        bool Starts(string text) => upper.Exists(line => line.StartsWith(text, StringComparison.Ordinal));
        return Starts("33D32945") || Starts("SECTION GRAPH")
            ? ("a Steiner tree problem in SteinLib's STP format", $"A spanning tree is another problem. To span all its nodes: {AsGraph}")
            : Starts("%%MATRIXMARKET") ? ("a Matrix Market file", AsGraph)
            : Starts("*VERTICES") ? ("a Pajek network", AsGraph)
            : Starts("NODEDEF>") ? ("a GDF graph", AsGraph)
            : Starts("LEDA.GRAPH") ? ("a LEDA graph", AsGraph)
            : Starts("<NUMBER OF ZONES>") ? ("a TNTP traffic network", AsGraph)
            : upper.Exists(line => line.Split(' ', '{')[0] is "GRAPH" or "DIGRAPH" or "STRICT" && line.Contains('{'))
                ? ("a Graphviz DOT graph", AsGraph)
            : upper is ["0", "SECTION", ..] or ["999", _, "0", "SECTION", ..] ? ("an AutoCAD DXF drawing", AsMap)
            : upper is [['{', .., '}'], ['{', ..], ..]
                ? ("JSON with an object on each line", "Save it as one GeoJSON collection, or as CSV.")
            : upper is [['[', ..] first, ..] && (first.Length == 1 || first[1..].TrimStart() is ['[' or '{', ..])
                ? ("a JSON or Python list", AsTable)
            : null;
    }

    /// <summary>By the root of an XML document.</summary>
    public static (string, string) OfXml(string root) => root.ToUpperInvariant() switch
    {
        "GPX" => ("a GPX file", AsMap),
        "OSM" => ("OpenStreetMap XML", AsMap),
        "FEATURECOLLECTION" => ("Geography Markup Language", AsMap),
        "GEXF" => ("a GEXF graph", AsGraph),
        "WORKBOOK" => ("an Excel 2003 XML spreadsheet", AsTable),
        "DOCUMENT" => ("a flat OpenDocument file", AsTable),
        "HTML" or "TABLE" => ("an HTML page", AsTable),
        _ => ($"XML of the kind {Origin.Quote(root)}", "Give KML, GraphML, or a table."),
    };

    /// <summary>By the members of a JSON object.</summary>
    public static (string, string)? OfJson(JsonObjectFile json) =>
        json.Has("arcs") && json.Has("objects") ? ("TopoJSON", AsMap)
        : json.Has("geometryType") ? ("Esri JSON", AsMap)
        : json.Has("osm3s") ? ("Overpass JSON", AsMap)
        : json.Has("geometry") || json.Has("coordinates")
            ? ("a single GeoJSON feature", "Give a FeatureCollection with a feature for each site.")
        : null;

    /// <summary>By the parts of a zip.</summary>
    public static (string, string) OfArchive(Archive archive) =>
        archive.Has("xl/workbook.bin") ? ("a binary Excel workbook (.xlsb)", AsTable)
        : archive.Has("word/document.xml") ? ("a Word document", AsTable)
        : archive.Ending(".iwa").Count > 0 ? ("an Apple Numbers document", AsTable)
        : archive.Ending(".qgs").Count > 0 ? ("a QGIS project", AsMap)
        : archive.Ending(".gdbtable").Count > 0 ? ("an Esri geodatabase", AsMap)
        : ("a zip with no workbook, shapefile or KML in it", Unpack);
}
