using Hangfire.PostgreSql;
using Npgsql;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>The way to a PostgreSQL queue, for any thread: Hangfire's storage, and our own two tables beside it.</summary>
internal sealed class QueueLink : IConnectionFactory, IDisposable
{
    public const string JobSchema = "workbench_jobs";

    private const long SetUpLock = 0x44435354;

    private const int RetryMs = 500;

    /// <summary>For statements that carry files or wait their turn, and so may be silent for long.</summary>
    private const int SlowSeconds = 120;

    private const string Tables = """
        CREATE SCHEMA IF NOT EXISTS workbench;
        CREATE TABLE IF NOT EXISTS workbench.blobs (hash text PRIMARY KEY, content bytea NOT NULL, used_at timestamptz NOT NULL);
        CREATE TABLE IF NOT EXISTS workbench.work (
            database_id text NOT NULL, run_id bigint NOT NULL, attempt integer NOT NULL, job_id bigint,
            ticket text NOT NULL, instance_hash text NOT NULL, version text NOT NULL, platform text NOT NULL,
            machine text, seen_at timestamptz, cost bigint, bound bigint, outcome text,
            PRIMARY KEY (database_id, run_id));
        """;

    private readonly QueueAddress address;
    private readonly Action<string> notice;
    private readonly NpgsqlDataSource source;
    private readonly CancellationToken stop;
    private int down;

    public QueueLink(QueueAddress address, Action<string> notice, CancellationToken stop)
    {
        (this.address, this.notice, this.stop) = (address, notice, stop);
        source = address.OpenPool();
        Storage = Persist(SetUp);
    }

    public PostgreSqlStorage Storage { get; }

    /// <summary>Whether the last try found the queue away.</summary>
    public bool IsDown => Volatile.Read(ref down) == 1;

    /// <summary>Hangfire draws on the same pool, and waits out an outage here, since its own retries come ever more slowly.</summary>
    public NpgsqlConnection GetOrCreateConnection() => Persist(source.OpenConnection);

    public int Execute(string sql, params object?[] arguments)
    {
        using var command = Command(sql, arguments);
        return command.ExecuteNonQuery();
    }

    /// <summary>Runs a statement that stores or fetches a large value, and gives its first value if any.</summary>
    public object? Carry(string sql, params object?[] arguments)
    {
        using var command = Command(sql, arguments);
        command.CommandTimeout = SlowSeconds;
        return command.ExecuteScalar();
    }

    public List<T> Query<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] arguments)
    {
        using var command = Command(sql, arguments);
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>Does the work once, and says whether the queue was there for it. An outage is told once, as is its end.</summary>
    public bool Try(Action work)
    {
        try
        {
            work();
            if (Interlocked.Exchange(ref down, 0) == 1)
            {
                notice($"The queue at {address} is back.");
            }

            return true;
        }
        catch (NpgsqlException error) when (error.Message.Contains("pool has been exhausted", StringComparison.Ordinal))
        {
            // Many threads want the few connections at once.
            return false;
        }
        catch (Exception error) when (IsOutage(error))
        {
            // Every pooled connection died with the server.
            source.Clear();
            if (Interlocked.Exchange(ref down, 1) == 0)
            {
                notice($"The queue at {address} does not answer ({ConnectionFaults.Cause(error)}). Nothing is lost; waiting for it.");
            }

            return false;
        }
        catch (PostgresException error)
        {
            throw new IOException($"The queue at {address} refused us: {error.MessageText}." +
                (error.SqlState == PostgresErrorCodes.InsufficientPrivilege ? " Its user needs the right to create schemas there." : ""));
        }
    }

    /// <summary>Does the work, waiting out any outage.</summary>
    /// <exception cref="OperationCanceledException">The wait was stopped.</exception>
    public T Persist<T>(Func<T> work)
    {
        T result = default!;
        while (!Try(() => result = work()))
        {
            stop.WaitHandle.WaitOne(RetryMs);
            stop.ThrowIfCancellationRequested();
        }

        return result;
    }

    public void Dispose() => source.Dispose();

    private static bool IsOutage(Exception? error) => error switch
    {
        null => false,
        PostgresException refusal => refusal.IsTransient || refusal.SqlState == PostgresErrorCodes.QueryCanceled,
        Hangfire.BackgroundJobClientException { InnerException: OperationCanceledException } => true,
        NpgsqlException or TimeoutException or System.Net.Sockets.SocketException => true,
        _ => IsOutage(error.InnerException),
    };

    private PostgreSqlStorage SetUp()
    {
        var options = new PostgreSqlStorageOptions
        {
            SchemaName = JobSchema,

            // Long polling would hold a connection for each idle thread.
            QueuePollInterval = TimeSpan.FromMilliseconds(200),
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromSeconds(30),

            // A thread waits this long for a lock that an outage left behind. The work table, not the lock, keeps a run in one hand.
            DistributedLockTimeout = TimeSpan.FromSeconds(2),
            JobExpirationCheckInterval = TimeSpan.FromMinutes(1),
            StartupConnectionMaxRetries = 0,
            AllowDegradedModeWithoutStorage = false,
        };

        // Several machines may meet an empty queue at the same moment.
        using var connection = source.OpenConnection();
        using var transaction = connection.BeginTransaction();
        using (var turn = new NpgsqlCommand($"SELECT pg_advisory_xact_lock({SetUpLock}); {Tables}", connection, transaction))
        {
            turn.CommandTimeout = SlowSeconds;
            turn.ExecuteNonQuery();
        }

        var storage = new PostgreSqlStorage(this, options);
        storage.QueueProviders.Add(new FewFetchers(storage.QueueProviders.First()), PluginPlatform.QueuesHere);
        transaction.Commit();
        return storage;
    }

    private NpgsqlCommand Command(string sql, object?[] arguments)
    {
        var command = source.CreateCommand(sql);
        foreach (var argument in arguments)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = argument ?? DBNull.Value });
        }

        return command;
    }
}
