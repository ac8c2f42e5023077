using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Npgsql;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>Where a PostgreSQL queue is. It may hold a password, which no message and no file ever shows.</summary>
public sealed class QueueAddress
{
    /// <summary>All that a process opens, whatever its threads. Each is held only for the length of a statement or a transaction.</summary>
    private const int MostConnections = 10;

    /// <summary>A connection that is silent this long is given up and made anew, so that work goes on soon after an outage.</summary>
    private const int SilentSeconds = 4;

    private const int IdleSeconds = 10;

    private readonly NpgsqlConnectionStringBuilder settings;

    private QueueAddress(NpgsqlConnectionStringBuilder settings) => this.settings = settings;

    /// <summary>A copy of the settings as the user gave them.</summary>
    internal NpgsqlConnectionStringBuilder Settings => new(settings.ConnectionString);

    /// <summary>The queue that an option names, or else WORKBENCH_QUEUE, or null if neither does.</summary>
    /// <exception cref="InputException">It is neither a connection string nor a postgres:// URL.</exception>
    public static QueueAddress? From(string? option) =>
        (option ?? Environment.GetEnvironmentVariable(EnvironmentVariables.Queue)) is { Length: > 0 } text ? Parse(text) : null;

    /// <summary>Connects once, so that a wrong address is refused before anything is queued.</summary>
    /// <exception cref="InputException">It does not answer, or turns us away.</exception>
    public QueueAddress RequireReachable()
    {
        try
        {
            var once = Settings;
            once.Pooling = false;
            using var source = Source(once);
            using var connection = source.OpenConnection();
            return this;
        }
        catch (Exception error) when (error is NpgsqlException or SocketException or IOException or UnauthorizedAccessException
            or CryptographicException or AuthenticationException or NotSupportedException or ArgumentException or InvalidOperationException)
        {
            throw new InputException($"The queue at {this} cannot be used: {ConnectionFaults.Explain(error, Settings)}");
        }
    }

    public override string ToString() =>
        $"{settings.Host}{(settings.Host!.Contains(',') ? "" : $":{settings.Port}")}/{settings.Database ?? settings.Username}";

    /// <summary>The one pool of a process that serves or works for the queue.</summary>
    internal NpgsqlDataSource OpenPool()
    {
        var pooled = Settings;
        pooled.Pooling = true;
        pooled.MinPoolSize = 0;

        // Setting the queue up takes two at once.
        pooled.MaxPoolSize = Math.Clamp(pooled.MaxPoolSize, 2, MostConnections);
        foreach (var (key, value) in ((string, int)[])
            [
                ("Timeout", SilentSeconds), ("Command Timeout", SilentSeconds), ("Cancellation Timeout", -1), ("Host Recheck Seconds", 1),
                ("Connection Idle Lifetime", Math.Max(IdleSeconds, pooled.ConnectionPruningInterval)),
            ])
        {
            pooled[key] = pooled.ShouldSerialize(key) ? pooled[key] : value;
        }

        return Source(pooled);
    }

    /// <summary>Only a source for several hosts looks at what kind of server it has reached, though it can be given one.</summary>
    private static NpgsqlDataSource Source(NpgsqlConnectionStringBuilder settings)
    {
        var kind = settings.TargetSessionAttributes?.Replace("-", "");
        settings.Remove("Target Session Attributes");
        var builder = new NpgsqlDataSourceBuilder(settings.ConnectionString);
        return kind is null ? builder.Build() : builder.BuildMultiHost().WithTargetSession(Enum.Parse<TargetSessionAttributes>(kind, true));
    }

    private static QueueAddress Parse(string text)
    {
        try
        {
            var settings = PostgresUrl.IsOne(text) ? PostgresUrl.Read(text, Environment.GetEnvironmentVariable) : new(text);
            settings.ApplicationName ??= "workbench";

            // Otherwise the driver looks for Kerberos libraries, and complains on standard error where there are none.
            if (!settings.ShouldSerialize("GSS Encryption Mode"))
            {
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            // Without its semicolons, the rest of the address becomes part of a name that messages show.
            var runOn = $"{settings.Host}{settings.Database}{settings.Username}".Contains('=');
            return runOn || string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : new QueueAddress(settings);
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or InvalidCastException or OverflowException)
        {
            // The parser's own message may quote the password.
            throw new InputException(
                "The queue's address cannot be read. Write Host=NAME;Database=NAME;Username=NAME;Password=SECRET, or " +
                "postgres://USER:SECRET@HOST/DATABASE with any / or @ in the password as %2F or %40.");
        }
    }
}
