using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Npgsql;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>The way to a PostgreSQL queue, for any thread: Hangfire's storage, and our own two tables beside it.</summary>
internal sealed class QueueLink : IDisposable
{
    public const string JobSchema = "workbench_jobs";

    private const long SetUpLock = 0x44435354;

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
    private int down;

    public QueueLink(QueueAddress address, Action<string> notice, CancellationToken stop)
    {
        (this.address, this.notice) = (address, notice);
        source = NpgsqlDataSource.Create(address.ConnectionString);
        Storage = Persist(SetUp, stop);
    }

    public PostgreSqlStorage Storage { get; }

    public int Execute(string sql, params object?[] arguments)
    {
        using var command = Command(sql, arguments);
        return command.ExecuteNonQuery();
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
        catch (Exception error) when (IsOutage(error))
        {
            // Every pooled connection died with the server.
            source.Clear();
            if (Interlocked.Exchange(ref down, 1) == 0)
            {
                notice($"The queue at {address} does not answer. Nothing is lost; waiting for it.");
            }

            return false;
        }
        catch (PostgresException error)
        {
            throw new IOException(
                $"The queue at {address} refused us: {error.MessageText}. Its user needs the right to create schemas in that database.");
        }
    }

    /// <summary>Does the work, waiting out any outage.</summary>
    /// <exception cref="OperationCanceledException">The wait was stopped.</exception>
    public T Persist<T>(Func<T> work, CancellationToken stop)
    {
        T result = default!;
        while (!Try(() => result = work()))
        {
            stop.WaitHandle.WaitOne(500);
            stop.ThrowIfCancellationRequested();
        }

        return result;
    }

    public void Dispose() => source.Dispose();

    private static bool IsOutage(Exception? error) => error switch
    {
        null => false,
        PostgresException refusal => refusal.IsTransient,
        NpgsqlException or TimeoutException or System.Net.Sockets.SocketException => true,
        _ => IsOutage(error.InnerException),
    };

    private PostgreSqlStorage SetUp()
    {
        var options = new PostgreSqlStorageOptions
        {
            SchemaName = JobSchema,
            EnableLongPolling = true,
            QueuePollInterval = TimeSpan.FromSeconds(1),
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromSeconds(30),
            DistributedLockTimeout = TimeSpan.FromSeconds(30),
            JobExpirationCheckInterval = TimeSpan.FromMinutes(1),
            StartupConnectionMaxRetries = 0,
            AllowDegradedModeWithoutStorage = false,
        };

        // Several machines may meet an empty queue at the same moment.
        using var connection = source.OpenConnection();
        using var transaction = connection.BeginTransaction();
        using (var turn = new NpgsqlCommand($"SELECT pg_advisory_xact_lock({SetUpLock}); {Tables}", connection, transaction))
        {
            turn.ExecuteNonQuery();
        }

        var storage = new PostgreSqlStorage(new NpgsqlConnectionFactory(address.ConnectionString, options), options);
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
