using Hangfire.Storage.SQLite;
using SQLite;

namespace Workbench.Host.Scheduling;

/// <summary>Hangfire's own SQLite file. It is made anew for each server, so nothing that a crash leaves in it matters.</summary>
internal static class LocalQueueFile
{
    public static SQLiteStorage Create(string path)
    {
        Delete(path);
        return new SQLiteStorage(new SQLiteDbConnectionFactory(() => Connect(path)), new SQLiteStorageOptions
        {
            QueuePollInterval = TimeSpan.FromMilliseconds(25),

            // A job that outlives this starts again, and it does not slide.
            InvisibilityTimeout = TimeSpan.FromDays(365),
            JobExpirationCheckInterval = TimeSpan.FromSeconds(10),
            CountersAggregateInterval = TimeSpan.FromSeconds(10),
        });
    }

    public static void Delete(string path) => Array.ForEach([path, path + "-wal", path + "-shm"], File.Delete);

    private static SQLiteConnection Connect(string path)
    {
        // The storage shares a connection with its lock's heartbeat timer, which crashes the process without FullMutex.
        var connection = new SQLiteConnection(path, SQLiteOpenFlags.ReadWrite | SQLiteOpenFlags.Create | SQLiteOpenFlags.FullMutex)
        {
            BusyTimeout = TimeSpan.FromSeconds(10),
        };
        connection.ExecuteScalar<string>("PRAGMA synchronous = OFF");

        // Each pooled connection would slowly fill a cache of 2 MB with jobs that are long done.
        connection.ExecuteScalar<string>("PRAGMA cache_size = -128");
        return connection;
    }
}
