using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Reading;

namespace Workbench.Tests.Instances.Reading;

/// <summary>Saves content as a file and reads it back.</summary>
internal static class Saved
{
    public static readonly ReadOptions Degree3 = new() { Degree = 3 };

    public static ReadResult Read(string text, ReadOptions options = null, string limits = null) =>
        Read(Encoding.UTF8.GetBytes(text), options, limits);

    public static ReadResult Read(byte[] bytes, ReadOptions options = null, string limits = null)
    {
        using var folder = new ScratchFolder();
        options ??= limits is null ? Degree3 : new ReadOptions();
        return InstanceReader.Read(
            folder.Write("net.txt", bytes),
            options with { LimitsPath = limits is null ? null : folder.Write("ports.csv", limits) });
    }

    public static string Error(string text, ReadOptions options = null, string limits = null) =>
        Assert.Throws<InputException>(() => Read(text, options, limits)).Message;

    /// <summary>The links by name and in the user's units, in an order that does not depend on the file's.</summary>
    public static string Links(this NamedInstance named) => string.Join(' ', named.Instance.Edges()
        .Select(
            edge =>
                $"{string.Join('-', new[] { edge.U, edge.V }.Select(v => VertexLabels.Of(named.VertexNames, v)).Order(StringComparer.Ordinal))}"
            + $"={Units.Format(edge.Cost, named.Instance.Decimals)}")
        .Order(StringComparer.Ordinal));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>An .xlsx whose sheets are given as rows of cells parted by |. Numbers and #errors are stored as such.</summary>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text, string at) => text.Length == 0 ? ""
            : text[0] == '#' ? $"<c r=\"{at}\" t=\"e\"><v>{text}</v></c>"
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? $"<c r=\"{at}\"><v>{text}</v></c>"
            : $"<c r=\"{at}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>";
        static string Row(string cells, int r) =>
            "<row "
                + $"r=\"{r + 1}\">{string.Concat(cells.Split('|').Select((text, c) => Cell(text, $"{(char)('A' + c)}{r + 1}")))}</row>";

        var parts = sheets.Index().ToDictionary(
            sheet => $"xl/worksheets/sheet{sheet.Index}.xml",
            sheet =>
                "<worksheet "
                    + $"xmlns=\"{Main}\"><sheetData>{string.Concat(sheet.Item.Rows.Split('\n').Select(Row))}</sheetData></worksheet>");
        parts["xl/workbook.xml"] = $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Office}\"><sheets>"
            + string.Concat(sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"/>"))
            + "</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] = "<Relationships "
            + "xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
            + string.Concat(
                sheets.Select(
                    (_, i) => $"<Relationship Id=\"r{i}\" Type=\"{Office}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>"))
            + "</Relationships>";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return bytes.ToArray();
    }
}
