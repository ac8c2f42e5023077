using Workbench.Host.Instances.Reading.Formats;
using Workbench.Host.Instances.Reading.Numbers;
using Workbench.Host.Instances.Reading.Text;
using Workbench.Host.Instances.Reading.Workbooks;

namespace Workbench.Host.Instances.Reading;

/// <summary>
/// Hands a file to its reader. Formats that announce themselves come first; all else is told by <see cref="TableRecognition"/>.
/// </summary>
internal sealed class LayoutRecognition(InputFile file, ReadOptions options)
{
    private Origin Origin => file.Origin;

    public Draft Read() => OtherFormats.OfBytes(file.Start) is { } other ? throw OtherFormats.Refusal(Origin, other)
        : file.IsZip ? ReadArchive()
        : file.IsContainer ? new TableRecognition(file, options).ReadWorkbook()
        : ReadText();

    private Draft ReadArchive()
    {
        using var archive = new Archive(file);
        return Workbook.IsIn(archive) ? new TableRecognition(file, options).ReadWorkbook()
            : archive.Ending(".shp").Count > 0 ? ShapefileReader.Read(archive, Origin, options)
            : archive.Ending(".kml") is [var first, ..] ? ReadXml(archive.Part(archive.Has("doc.kml") ? "doc.kml" : first, Origin)!)
            : throw OtherFormats.Refusal(Origin, OtherFormats.OfArchive(archive));
    }

    private Draft ReadText()
    {
        var start = file.Sample.AsSpan().TrimStart();
        if (options.Layout == Layout.Tsplib || (options.Layout is null && start is not ['{' or '<', ..] && TsplibReader.Recognises(file)))
        {
            return TsplibReader.Read(new NumberFile(file, options));
        }

        return options.Layout is not (null or Layout.Links or Layout.Sites or Layout.Json) ? new TableRecognition(file, options).ReadText()
            : OtherFormats.OfText(file.FirstLines(10)) is { } other ? throw OtherFormats.Refusal(Origin, other)
            : options.Layout == Layout.Json || start is ['{', ..] ? ReadJson()
            : start is ['<', '?' or '!' or (>= 'A' and <= 'z'), not 'A', ..] ? ReadXml(file)
            : GmlReader.Recognises(file) ? GmlReader.Read(file, options)
            : DimacsReader.Recognises(file) ? DimacsReader.Read(file, options)
            : NetworkXReader.IsEdgeList(file) ? NetworkXReader.ReadEdgeList(file, options)
            : new TableRecognition(file, options).ReadText();
    }

    private Draft ReadJson()
    {
        var json = new JsonObjectFile(file);
        return json.Has("format") ? JsonInstanceReader.Read(file, json, options)
            : OtherFormats.OfJson(json) is { } other ? throw OtherFormats.Refusal(Origin, other)
            : json.Has("features") ? GeoJsonReader.Read(json, Origin, options)
            : NetworkXReader.IsNodeLink(json) ? NetworkXReader.ReadNodeLink(json, Origin, options)
            : JsonInstanceReader.Read(file, json, options);
    }

    private Draft ReadXml(InputFile xml) => Xml.Read(xml, reader =>
    {
        reader.MoveToContent();
        return reader.LocalName switch
        {
            "kml" or "Document" or "Folder" => KmlReader.Read(reader, Origin, options),
            "graphml" => GraphMlReader.Read(reader, Origin, options),
            var root => throw OtherFormats.Refusal(Origin, OtherFormats.OfXml(root)),
        };
    });
}
