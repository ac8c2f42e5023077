using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>Reads the sheets of an Excel workbook as tables. A formula counts as the value that was saved with it.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 1L << 29;

    /// <summary>The sheets that hold anything, by name.</summary>
    public static List<(string Name, Table Table)> Sheets(InputFile file)
    {
        // The library asks for Windows-1252 whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var bytes = new MemoryStream();
        using (var stream = file.OpenBytes())
        {
            stream.CopyTo(bytes);
        }

        try
        {
            if (bytes.GetBuffer()[0] == 'P')
            {
                using var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true);
                RequireModestSize(archive, file.Origin);
                ShowErrorCells(archive);
            }

            bytes.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(bytes);
            var sheets = new List<(string Name, Table Table)>();
            do
            {
                var origin = new Origin($"{file.Origin.Name}, sheet {Origin.Quote(reader.Name)}", "row");
                sheets.Add((reader.Name, new Table(origin, ';', Rows(reader, origin))));
            }
            while (reader.NextResult());

            return sheets.FindAll(sheet => sheet.Table.Head.Count > 0);
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // A damaged workbook surfaces as whatever the zip, XML or cell parser tripped on, so no narrower catch would do.
            throw file.Origin.Error(
                "it is not a workbook that can be read: it may be damaged, or have a password. Save it as .xlsx or CSV.", fault);
        }
    }

    /// <summary>The one sheet that <paramref name="recognise"/> makes something of, or nothing if there is none.</summary>
    /// <param name="sheets">The workbook's sheets.</param>
    /// <param name="recognise">What a table holds, or null.</param>
    /// <param name="tooMany">The error for several such sheets, given their names.</param>
    public static T? Only<T>(
        List<(string Name, Table Table)> sheets, Func<Table, T?> recognise, Func<string, InputException> tooMany)
        where T : class
    {
        var found = sheets.Select(sheet => (sheet.Name, Content: recognise(sheet.Table)))
            .Where(sheet => sheet.Content is not null).ToList();
        return found.Count <= 1
            ? found.FirstOrDefault().Content
            : throw tooMany(string.Join(" and ", found.Select(sheet => Origin.Quote(sheet.Name))));
    }

    /// <summary>A sheet as text with semicolons, row for row, for the readers of bare numbers.</summary>
    public static InputFile AsText(Table sheet)
    {
        var (text, line) = (new StringBuilder(), 1);
        foreach (var row in sheet.Rows)
        {
            text.Append('\n', row.Line - line).AppendJoin(';', row.Cells.Select(cell => cell.ReplaceLineEndings(" "))).Append(';');
            line = row.Line;
        }

        var bytes = Encoding.UTF8.GetBytes(text.ToString());
        return new InputFile(sheet.Origin, () => new MemoryStream(bytes));
    }

    private static void RequireModestSize(ZipArchive archive, Origin origin)
    {
        if (archive.Entries.Sum(entry => entry.Length) > MostUnpackedBytes)
        {
            throw origin.Error("it unpacks to more than the limit of 512 MB for a workbook. Save the sheet as CSV.");
        }
    }

    /// <summary>
    /// The library gives a cell such as #N/A as empty, which in a grid would pass for no link. So in our copy of the workbook such
    /// cells are marked as text, and reach the readers as what the user sees.
    /// </summary>
    private static void ShowErrorCells(ZipArchive archive)
    {
        foreach (var entry in archive.Entries.Where(
            entry => entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)))
        {
            using var stream = entry.Open();
            var xml = new byte[stream.Length];
            stream.ReadExactly(xml);
            if (xml.AsSpan().IndexOf(" t=\"e\""u8) >= 0)
            {
                stream.Position = 0;
                stream.Write(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(xml).Replace(" t=\"e\"", " t=\"str\"")));
            }
        }
    }

    private static List<Row> Rows(IExcelDataReader reader, Origin origin)
    {
        var (rows, cells, kept) = (new List<Row>(), new List<string>(), 0L);
        for (var line = 1; reader.Read(); line++)
        {
            cells.Clear();
            for (var column = 0; column < reader.FieldCount; column++)
            {
                if (Cell(reader, column) is { Length: > 0 } cell)
                {
                    cells.AddRange(Enumerable.Repeat("", column - cells.Count));
                    cells.Add(cell);
                }
            }

            if (cells.Count > 0)
            {
                rows.Add(new Row(line, [.. cells]));
                origin.RequireSize(line, 0, (kept += cells.Count) / 2);
            }
        }

        return rows;
    }

    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        double number => number.ToString(CultureInfo.InvariantCulture).Replace('.', NumberText.ExactPoint),
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim(),
    };
}
