namespace Workbench.Host.Reports.Tables;

public enum TableFormat
{
    Table,
    Csv,
    Json,
    Markdown,
    Latex,
}

/// <summary>Writes a listing in any format. Users' text stays text in each.</summary>
public static class TableWriter
{
    public static bool IsForPrograms(this TableFormat format) => format is TableFormat.Csv or TableFormat.Json;

    public static void Write(Table table, TableFormat format, TextWriter output) =>
        Write(table.Columns, table.Rows, format, output);

    /// <summary>Writes tables between a heading and the lines of a conclusion. CSV and JSON hold the first table alone.</summary>
    public static void WriteDocument(
        string? heading, IReadOnlyList<Table> tables, IReadOnlyList<string> conclusion, TableFormat format, TextWriter output)
    {
        if (format.IsForPrograms())
        {
            Write(tables[0], format, output);
            return;
        }

        output.Write(heading is null ? "" : PeopleFormats.Escape(heading, format) + "\n\n");
        foreach (var table in tables)
        {
            Write(table, format, output);
            output.Write('\n');
        }

        output.Write(string.Concat(conclusion.Select(line => PeopleFormats.Escape(line, format) + "\n")));
    }

    /// <summary>
    /// Writes rows as they come, so that CSV and JSON of any length take no memory. The others must see all to align them.
    /// </summary>
    public static void Write(
        IReadOnlyList<Column> columns, IEnumerable<IReadOnlyList<object?>> rows, TableFormat format, TextWriter output)
    {
        if (format.IsForPrograms())
        {
            int[] kept = [.. Enumerable.Range(0, columns.Count).Where(i => !columns[i].PeopleOnly)];
            Action<Column[], IEnumerable<object?[]>, TextWriter> writeData = format == TableFormat.Csv
                ? DataFormats.WriteCsv
                : DataFormats.WriteJson;
            writeData(Array.ConvertAll(kept, i => columns[i]), rows.Select(row => Array.ConvertAll(kept, i => row[i])), output);
            return;
        }

        Action<Table, TextWriter> write = format switch
        {
            TableFormat.Markdown => PeopleFormats.WriteMarkdown,
            TableFormat.Latex => PeopleFormats.WriteLatex,
            _ => PeopleFormats.WritePlain,
        };
        write(new Table(columns, [.. rows]).ForPeople(), output);
    }
}
