using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Workbench.Host.Reports.Tables;

/// <summary>Writes tables as the sheets of an .xlsx workbook. Text is stored as text, so no cell can become a formula.</summary>
public static partial class WorkbookWriter
{
    private const int Widest = 70;
    private const int LongestText = 32_000;

    public static byte[] Bytes(IEnumerable<(string Name, Table Table)> sheets)
    {
        using var bytes = new MemoryStream();
        Task.Run(() => Write(sheets, bytes)).GetAwaiter().GetResult();
        return bytes.ToArray();
    }

    private static async Task Write(IEnumerable<(string Name, Table Table)> sheets, Stream stream)
    {
        // Gnumeric reads no cell that does not state its place.
        await using var book = await Spreadsheet.CreateNewAsync(stream, new SpreadCheetahOptions { WriteCellReferenceAttributes = true });
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        var styles = new Dictionary<string, StyleId>();
        StyleId StyleOf(string format) =>
            styles.GetValueOrDefault(format) ?? (styles[format] = book.AddStyle(new Style { Format = NumberFormat.Custom(format) }));

        foreach (var (name, table) in sheets)
        {
            var layout = new WorksheetOptions { FrozenRows = 1 };
            foreach (var (i, column) in table.Columns.Index())
            {
                var longest = table.Rows.Select(row => Table.Display(row[i], column)).Append(column.Title).Max(text => text.Length);
                layout.Column(i + 1).Width = Math.Min(Widest, longest) + 3;
            }

            await book.StartWorksheetAsync(name, layout);
            await book.AddRowAsync(table.Columns.Select(column => new StyledCell(Text(column.Title), bold)).ToArray());
            foreach (var row in table.Rows)
            {
                await book.AddRowAsync(row.Zip(table.Columns, (cell, column) => cell switch
                {
                    null => new StyledCell((string?)null, null),
                    int whole => new StyledCell(whole, null),
                    double real => new StyledCell(real, null),
                    decimal exact => new StyledCell(exact, StyleOf(column.Format ?? ("0." + new string('0', exact.Scale)).TrimEnd('.'))),
                    _ => new StyledCell(Text(Table.Display(cell, column)), null),
                }).ToArray());
            }
        }

        await book.FinishAsync();
    }

    // A spreadsheet reads _x0041_ as the letter A unless its first mark is escaped in the same way.
    private static string Text(string text) => LooksEscaped().Replace(Markup.Plain(text[..Math.Min(text.Length, LongestText)]), "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LooksEscaped();
}
