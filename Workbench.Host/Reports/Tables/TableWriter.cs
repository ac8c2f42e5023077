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
    public static void Write(Table table, TableFormat format, TextWriter output)
    {
        var forPrograms = format is TableFormat.Csv or TableFormat.Json;
        table = table.Keeping(column => forPrograms ? !column.PeopleOnly : !column.DataOnly);
        Action<Table, TextWriter> write = format switch
        {
            TableFormat.Csv => DataFormats.WriteCsv,
            TableFormat.Json => DataFormats.WriteJson,
            TableFormat.Markdown => PeopleFormats.WriteMarkdown,
            TableFormat.Latex => PeopleFormats.WriteLatex,
            _ => PeopleFormats.WritePlain,
        };
        write(table, output);
    }
}
