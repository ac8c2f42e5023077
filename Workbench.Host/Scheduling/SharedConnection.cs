using Microsoft.Data.Sqlite;
using Workbench.Data;

namespace Workbench.Host.Scheduling;

/// <summary>One connection for all of a server's threads, which then wait on a quick lock and not on SQLite's sleeping one.</summary>
internal sealed class SharedConnection : IDisposable
{
    private readonly Connection connection;
    private readonly Lock gate = new();

    public SharedConnection(Database database, CancellationToken stop)
    {
        connection = database.Connect();
        connection.StopWaiting = stop;
    }

    public T Read<T>(Func<Connection, T> work)
    {
        lock (gate)
        {
            return work(connection);
        }
    }

    /// <summary>Does the work in a transaction, waiting as long as another program holds the write lock: a result is in hand.</summary>
    /// <exception cref="OperationCanceledException">The server was stopped while it waited.</exception>
    public T Write<T>(Func<Connection, T> work)
    {
        lock (gate)
        {
            while (true)
            {
                try
                {
                    return connection.Write(() => work(connection));
                }
                catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY)
                {
                    connection.StopWaiting.ThrowIfCancellationRequested();
                }
            }
        }
    }

    public void Write(Action<Connection> work) => Write(db =>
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
