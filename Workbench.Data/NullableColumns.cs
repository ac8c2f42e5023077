using Microsoft.Data.Sqlite;

namespace Workbench.Data;

/// <summary>Reads columns that may be null.</summary>
public static class NullableColumns
{
    public static long? LongOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetInt64(column);

    public static double? DoubleOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetDouble(column);

    public static string? TextOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    public static DateTime? TimeOrNull(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : Timestamp.Parse(row.GetString(column));
}
