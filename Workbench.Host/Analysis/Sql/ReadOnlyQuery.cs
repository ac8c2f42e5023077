using Microsoft.Data.Sqlite;
using SQLitePCL;
using Workbench.Data;

namespace Workbench.Host.Analysis.Sql;

/// <summary>The first rows of a query, and whether it has more.</summary>
public sealed record QueryResult(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<object?>> Rows, bool HasMore);

/// <summary>Runs a user's SQL on a connection of its own, on which nothing can be written, to this file or any other.</summary>
public static class ReadOnlyQuery
{
    /// <summary>Takes a query's columns, and its rows, which are read as they are taken and only during the call.</summary>
    public delegate T Reader<out T>(IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<object?>> rows);

    /// <exception cref="InputException">The SQL is wrong, is not one statement, or does more than read.</exception>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public static QueryResult Run(Database database, string sql, int mostRows, CancellationToken cancellation = default) => Run(
        database,
        sql,
        (columns, rows) =>
        {
            var taken = rows.TakeWhile((_, i) => i <= mostRows).ToList();
            return new QueryResult(columns, [.. taken.Take(mostRows)], taken.Count > mostRows);
        },
        cancellation);

    /// <inheritdoc cref="Run(Database, string, int, CancellationToken)"/>
    public static T Run<T>(Database database, string sql, Reader<T> read, CancellationToken cancellation)
    {
        using var db = database.ConnectReadOnly();
        var handle = db.Sqlite.Handle!;
        ReadOnlyGuard.Install(db);
        return db.Interruptibly(
            () =>
            {
                using var statement = Prepare(handle, sql);
                return read(Columns(statement), Rows(handle, statement, cancellation));
            },
            cancellation);
    }

    private static sqlite3_stmt Prepare(sqlite3 handle, string sql)
    {
        Check(handle, raw.sqlite3_prepare_v2(handle, sql.Replace('\0', ' '), out var statement, out var rest));
        var fault = statement.IsInvalid ? "There is no query. Write one, as in: SELECT * FROM leaderboard."
            : raw.sqlite3_stmt_readonly(statement) == 0 ? ReadOnlyGuard.Refusal
            : HoldsStatement(handle, rest) ? "Give one statement at a time."
            : raw.sqlite3_bind_parameter_count(statement) > 0 ? "The query has a parameter, but no value for it. Write the value."
            : null;
        if (fault is not null)
        {
            statement.Dispose();
            throw new InputException(fault);
        }

        return statement;
    }

    /// <summary>Whether there is more than blanks, semicolons and comments.</summary>
    private static bool HoldsStatement(sqlite3 handle, string sql)
    {
        var code = raw.sqlite3_prepare_v2(handle, sql, out var statement);
        using (statement)
        {
            return code != raw.SQLITE_OK || !statement.IsInvalid;
        }
    }

    /// <summary>The columns, with a number after a name that came before, since JSON can hold a key only once.</summary>
    private static List<string> Columns(sqlite3_stmt statement)
    {
        var taken = new HashSet<string>();
        return [.. Enumerable.Range(0, raw.sqlite3_column_count(statement)).Select(i =>
        {
            var name = raw.sqlite3_column_name(statement, i).utf8_to_string();
            var key = name;
            for (var copy = 2; !taken.Add(key); copy++)
            {
                key = $"{name}_{copy}";
            }

            return key;
        })];
    }

    private static IEnumerable<IReadOnlyList<object?>> Rows(sqlite3 handle, sqlite3_stmt statement, CancellationToken cancellation)
    {
        int code;
        while ((code = raw.sqlite3_step(statement)) == raw.SQLITE_ROW)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return [.. Enumerable.Range(0, raw.sqlite3_column_count(statement)).Select(i => Cell(statement, i))];
        }

        Check(handle, code);
    }

    private static object? Cell(sqlite3_stmt row, int column) => raw.sqlite3_column_type(row, column) switch
    {
        raw.SQLITE_NULL => null,
        raw.SQLITE_INTEGER => raw.sqlite3_column_int64(row, column),
        raw.SQLITE_FLOAT => raw.sqlite3_column_double(row, column),
        raw.SQLITE_BLOB => Convert.ToHexString(raw.sqlite3_column_blob(row, column)),
        _ => System.Text.Encoding.UTF8.GetString(raw.sqlite3_column_blob(row, column)),
    };

    private static void Check(sqlite3 handle, int code)
    {
        var message = raw.sqlite3_errmsg(handle).utf8_to_string();
        if (code is raw.SQLITE_AUTH or raw.SQLITE_READONLY)
        {
            throw new InputException(ReadOnlyGuard.Refusal);
        }

        if (code is raw.SQLITE_ERROR or raw.SQLITE_MISMATCH or raw.SQLITE_TOOBIG or raw.SQLITE_NOMEM or raw.SQLITE_RANGE)
        {
            var hint = message.StartsWith("no such table", StringComparison.Ordinal)
                ? " The views are results, leaderboard, progress and solution_edges."
                : message.StartsWith("no such column", StringComparison.Ordinal)
                    ? " PRAGMA table_info(results) lists a view's columns."
                    : "";
            throw new InputException($"SQL: {message}.{hint}");
        }

        SqliteException.ThrowExceptionForRC(code, handle);
    }
}
