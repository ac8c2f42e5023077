using Microsoft.Data.Sqlite;
using Workbench.Data;

namespace Workbench.Host.Scheduling;

/// <summary>One connection for all of a server's threads, which then wait on a quick lock and not on SQLite's sleeping one.</summary>
internal sealed class SharedConnection(Database database, CancellationToken stop) : IDisposable
{
    private readonly Connection connection = database.Connect();
    private readonly Lock gate = new();

    /// <summary>Does the work, waiting for as long as another program holds the write lock: a result is in hand.</summary>
    public T Use<T>(Func<Connection, T> work)
    {
        while (true)
        {
            try
            {
                lock (gate)
                {
                    return work(connection);
                }
            }
            catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY && !stop.IsCancellationRequested)
            {
                // SQLite has already waited for a minute.
            }
        }
    }

    public void Use(Action<Connection> work) => Use(db =>
    {
        work(db);
        return true;
    });

    public void Dispose()
    {
        lock (gate)
        {
            connection.Dispose();
        }
    }
}
