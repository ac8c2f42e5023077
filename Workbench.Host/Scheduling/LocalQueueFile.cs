using Hangfire.Storage;
using Hangfire.Storage.SQLite;
using SQLite;

namespace Workbench.Host.Scheduling;

/// <summary>
/// Hangfire's own SQLite file. It is made anew for each server, so nothing that a crash leaves in it matters. Only this process uses
/// it, so its threads take turns and wake each other in memory, where the storage would write locks to the file, sleep and poll. Its
/// locks would also each intern a string, for good.
/// </summary>
internal sealed class LocalQueueFile : SQLiteStorage
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private static readonly SQLiteStorageOptions Options = new()
    {
        QueuePollInterval = TimeSpan.FromMilliseconds(25),

        // A job that outlives this starts again, and it does not slide.
        InvisibilityTimeout = TimeSpan.FromDays(365),
        JobExpirationCheckInterval = TimeSpan.FromSeconds(10),
        CountersAggregateInterval = TimeSpan.FromSeconds(10),
    };

    private readonly Lock turns = new();
    private readonly SemaphoreSlim waitingJobs = new(0);

    private LocalQueueFile(string path)
        : base(new SQLiteDbConnectionFactory(() => Connect(path)), Options)
    {
    }

    public static LocalQueueFile Create(string path)
    {
        Delete(path);
        return new LocalQueueFile(path);
    }

    public static void Delete(string path) => Array.ForEach([path, path + "-wal", path + "-shm"], File.Delete);

    public override IStorageConnection GetConnection() => new TurnTaker(this);

    /// <summary>Lets a client enqueue one job, and wakes a worker for it.</summary>
    public void Add(Action enqueue)
    {
        using (new Turn(turns, Patience))
        {
            enqueue();
        }

        waitingJobs.Release();
    }

    private static SQLiteConnection Connect(string path)
    {
        // The storage can use a connection from two threads, which crashes the process without FullMutex.
        var connection = new SQLiteConnection(path, SQLiteOpenFlags.ReadWrite | SQLiteOpenFlags.Create | SQLiteOpenFlags.FullMutex)
        {
            BusyTimeout = Patience,
        };
        connection.ExecuteScalar<string>("PRAGMA synchronous = OFF");

        // Each pooled connection would slowly fill a cache of 2 MB with jobs that are long done.
        connection.ExecuteScalar<string>("PRAGMA cache_size = -128");
        return connection;
    }

    private sealed class Turn : IDisposable
    {
        private readonly Lock turns;

        public Turn(Lock turns, TimeSpan patience) =>
            this.turns = turns.TryEnter(patience) ? turns : throw new DistributedLockTimeoutException("the queue file");

        public void Dispose() => turns.Exit();
    }

    private sealed class TurnTaker(LocalQueueFile file)
        : HangfireSQLiteConnection(file.CreateAndOpenConnection(), Options, file.QueueProviders)
    {
        public override IDisposable AcquireDistributedLock(string resource, TimeSpan timeout) => new Turn(file.turns, timeout);

        public override IFetchedJob FetchNextJob(string[] queues, CancellationToken cancellationToken)
        {
            file.waitingJobs.Wait(cancellationToken);
            using var turn = new Turn(file.turns, Patience);
            return new Fetched(base.FetchNextJob(queues, cancellationToken), file);
        }
    }

    private sealed class Fetched(IFetchedJob job, LocalQueueFile file) : IFetchedJob
    {
        private bool settled;

        public string JobId => job.JobId;

        public void RemoveFromQueue()
        {
            using var turn = new Turn(file.turns, Patience);
            job.RemoveFromQueue();
            settled = true;
        }

        public void Requeue()
        {
            file.Add(job.Requeue);
            settled = true;
        }

        public void Dispose()
        {
            if (!settled)
            {
                Requeue();
            }
        }
    }
}
