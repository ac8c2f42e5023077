using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using CsvHelper;
using Workbench.Data;

namespace Workbench.Host.Reports.Tables;

/// <summary>The formats for programs, which hold every digit.</summary>
public static class DataFormats
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    /// <summary>Text for a CSV cell: what a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static string CsvText(string text)
    {
        text = TerminalText.Lines(text);
        return text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
    }

    internal static void WriteCsv(Table table, TextWriter output)
    {
        using var csv = CsvWriter.Create(output, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in table.Rows.Prepend([.. table.Columns.Select(column => column.Key)]))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell is string or JsonCell ? CsvText(cell.ToString()!) : Literal(cell));
            }

            csv.EndRecord();
        }
    }

    internal static void WriteJson(Table table, TextWriter output)
    {
        string[] keys = [.. table.Columns.Select(column => Quote(column.Key))];
        output.Write('[');
        for (var i = 0; i < table.Rows.Count; i++)
        {
            output.Write(i == 0 ? "\n  {" : ",\n  {");
            output.Write(string.Join(", ", table.Rows[i].Select((cell, column) => $"{keys[column]}: {Json(cell)}")));
            output.Write('}');
        }

        output.Write(table.Rows.Count == 0 ? "]\n" : "\n]\n");
    }

    private static string Json(object? cell) => cell switch
    {
        null => "null",
        double number when !double.IsFinite(number) => "null",
        JsonCell nested => nested.Json,
        string text => Quote(text),
        DateTime => Quote(Literal(cell)),
        _ => Literal(cell),
    };

    private static string Literal(object? cell) => cell switch
    {
        bool flag => flag ? "true" : "false",
        DateTime time => Timestamp.Format(time),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, Encoder)}\"";
}
