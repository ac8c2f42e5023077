using System.Globalization;
using System.Text.Encodings.Web;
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

    internal static void WriteCsv(IReadOnlyList<Column> columns, IEnumerable<IReadOnlyList<object?>> rows, TextWriter output)
    {
        using var csv = CsvWriter.Create(output, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in rows.Prepend([.. columns.Select(column => column.Key)]))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell is string or JsonCell ? CsvText(cell.ToString()!) : Literal(cell));
            }

            csv.EndRecord();
        }
    }

    internal static void WriteJson(IReadOnlyList<Column> columns, IEnumerable<IReadOnlyList<object?>> rows, TextWriter output)
    {
        var any = false;
        var write = ObjectWriter(columns);
        foreach (var row in rows)
        {
            output.Write(any ? ",\n  " : "[\n  ");
            output.Write(write(row));
            any = true;
        }

        output.Write(any ? "\n]\n" : "[]\n");
    }

    /// <summary>A table as one JSON array, to be a cell of another.</summary>
    internal static JsonCell Nested(Table table)
    {
        table = table.Keeping(column => !column.PeopleOnly);
        return new JsonCell($"[{string.Join(", ", table.Rows.Select(ObjectWriter(table.Columns)))}]");
    }

    /// <summary>Text as a JSON string.</summary>
    internal static string Quote(string text) => $"\"{Encoder.Encode(text)}\"";

    private static Func<IReadOnlyList<object?>, string> ObjectWriter(IReadOnlyList<Column> columns)
    {
        string[] keys = [.. columns.Select(column => Quote(column.Key))];
        return row => $"{{{string.Join(", ", row.Select((cell, column) => $"{keys[column]}: {Json(cell)}"))}}}";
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
}
