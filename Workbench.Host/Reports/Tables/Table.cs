using System.Globalization;
using Workbench.Host.Analysis.Sql;

namespace Workbench.Host.Reports.Tables;

/// <summary>A column of a listing.</summary>
/// <param name="Key">Its snake_case name in CSV and JSON, which scripts rely on.</param>
public sealed record Column(string Key)
{
    /// <summary>Its heading for people.</summary>
    public string Title { get; init; } = Key.Replace('_', ' ');

    /// <summary>How people see its numbers, such as <c>0.00</c>. CSV and JSON always hold every digit.</summary>
    public string? Format { get; init; }

    /// <summary>How people see its doubles where no format will do, such as <see cref="Table.Time"/>.</summary>
    public Func<double, string>? Show { get; init; }

    /// <summary>Whether the forms for people leave it out when every cell is null.</summary>
    public bool HideIfEmpty { get; init; }

    /// <summary>Whether only CSV and JSON hold it, so that the forms for people stay narrow.</summary>
    public bool DataOnly { get; init; }

    /// <summary>Whether only the forms for people hold it, since it restates other columns.</summary>
    public bool PeopleOnly { get; init; }

    /// <summary>Columns that people see under their keys as they stand, as those of a query.</summary>
    public static List<Column> Verbatim(IEnumerable<string> keys) => [.. keys.Select(key => new Column(key) { Title = key })];
}

/// <summary>A cell that holds JSON: nested as it is in JSON, and text everywhere else.</summary>
public sealed record JsonCell(string Json)
{
    public override string ToString() => Json;
}

/// <summary>
/// A listing. A cell is null, a string, a bool, a number, a <see cref="DateTime"/> in UTC or a <see cref="JsonCell"/>.
/// </summary>
public sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<object?>> Rows)
{
    /// <summary>Builds a table with a row for each item.</summary>
    public static Table Of<T>(IEnumerable<T> items, params (Column Column, Func<T, object?> Cell)[] columns) =>
        new(
            [.. columns.Select(c => c.Column)],
            [.. items.Select(item => (IReadOnlyList<object?>)[.. columns.Select(c => c.Cell(item))])]);

    public static Table Of(QueryResult result) => new(Column.Verbatim(result.Columns), result.Rows);

    public static bool IsNumber(object? cell) => cell is int or long or double or decimal;

    /// <summary>A cell as people read it, in every culture alike. It is not yet escaped for any medium.</summary>
    public static string Display(object? cell, Column column) => cell switch
    {
        null => "",
        bool flag => flag ? "yes" : "no",
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss'Z'", CultureInfo.InvariantCulture),
        double number when column.Show is { } show => show(number),
        IFormattable number => number.ToString(column.Format, CultureInfo.InvariantCulture),
        _ => cell.ToString() ?? "",
    };

    /// <summary>Milliseconds to about three figures, with its unit.</summary>
    public static string Time(double ms)
    {
        var (number, unit) = ms < 999.5 ? (ms, "ms") : (ms / 1000, "s");
        return number.ToString(number < 9.995 ? "0.00" : number < 99.95 ? "0.0" : "0", CultureInfo.InvariantCulture) + unit;
    }

    /// <summary>A cell that lists the remarks that are not null, or null if there is none.</summary>
    public static string? Note(IEnumerable<string?> remarks) =>
        string.Join("; ", remarks.OfType<string>()) is { Length: > 0 } note ? note : null;

    /// <summary>The table with the columns that people see.</summary>
    public Table ForPeople() =>
        KeepingPlaces(i => !Columns[i].DataOnly && !(Columns[i].HideIfEmpty && Rows.All(row => row[i] is null)));

    /// <summary>The table with only the columns that pass.</summary>
    public Table Keeping(Func<Column, bool> keep) => KeepingPlaces(i => keep(Columns[i]));

    /// <summary>Whether a column holds numbers alone, and so aligns right.</summary>
    public bool IsNumeric(int column) =>
        Rows.Any(row => IsNumber(row[column])) && Rows.All(row => row[column] is null || IsNumber(row[column]));

    private Table KeepingPlaces(Func<int, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Columns.Count).Where(keep)];
        return new Table(
            [.. kept.Select(i => Columns[i])], [.. Rows.Select(row => (IReadOnlyList<object?>)[.. kept.Select(i => row[i])])]);
    }
}
