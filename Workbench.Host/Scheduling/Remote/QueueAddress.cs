using Npgsql;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>Where a PostgreSQL queue is. It may hold a password, which no message and no file ever shows.</summary>
public sealed class QueueAddress
{
    private readonly NpgsqlConnectionStringBuilder settings;

    private QueueAddress(NpgsqlConnectionStringBuilder settings) => this.settings = settings;

    internal string ConnectionString => settings.ConnectionString;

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
            using var connection = new NpgsqlConnection(ConnectionString);
            connection.Open();
            return this;
        }
        catch (Exception error) when (error is NpgsqlException or System.Net.Sockets.SocketException)
        {
            throw new InputException(
                $"The queue at {this} cannot be used: {error.Message.TrimEnd('.')}. Check the address, the password, and " +
                "that PostgreSQL is running.");
        }
    }

    public override string ToString() => $"{settings.Host}:{settings.Port}/{settings.Database ?? settings.Username}";

    private static QueueAddress Parse(string text)
    {
        try
        {
            var settings = text.StartsWith("postgres", StringComparison.Ordinal) && text.Contains("://")
                ? FromUrl(new Uri(text))
                : new(text);
            settings.ApplicationName ??= "workbench";

            // Otherwise the driver looks for Kerberos libraries, and complains on standard error where there are none.
            if (!text.Contains("gss", StringComparison.OrdinalIgnoreCase))
            {
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            // Without its semicolons, the rest of the address becomes part of a name that messages show.
            var runOn = $"{settings.Host}{settings.Database}{settings.Username}".Contains('=');
            return runOn || string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : new QueueAddress(settings);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or InvalidCastException)
        {
            // The parser's own message may quote the password.
            throw new InputException(
                "The queue's address cannot be read. Write Host=NAME;Database=NAME;Username=NAME;Password=SECRET, or " +
                "postgres://USER:SECRET@HOST/DATABASE.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string?[] user = [.. url.UserInfo.Split(':', 2).Select(part => part.Length > 0 ? Uri.UnescapeDataString(part) : null), null];
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = user[0],
            Password = user[1],
        };
        foreach (var pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            // libpq writes sslmode=verify-full where Npgsql reads VerifyFull.
            settings[pair[0]] = pair[0] == "sslmode" ? pair[^1].Replace("-", "") : Uri.UnescapeDataString(pair[^1]);
        }

        return settings;
    }
}
