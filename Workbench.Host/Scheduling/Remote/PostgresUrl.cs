using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>Reads a postgres:// URL as psql does. Every part is optional, and it may name several hosts or a socket's folder.</summary>
internal static partial class PostgresUrl
{
    /// <summary>What psql takes from the environment where the URL is silent, and the driver does not.</summary>
    private static readonly (string Key, string Variable)[] Defaults =
    [
        ("host", "PGHOST"), ("hostaddr", "PGHOSTADDR"), ("port", "PGPORT"), ("dbname", "PGDATABASE"), ("sslmode", "PGSSLMODE"),
        ("channel_binding", "PGCHANNELBINDING"), ("connect_timeout", "PGCONNECT_TIMEOUT"),
    ];

    public static bool IsOne(string text) =>
        text.StartsWith("postgres://", StringComparison.Ordinal) || text.StartsWith("postgresql://", StringComparison.Ordinal);

    /// <exception cref="FormatException">It is no such URL.</exception>
    /// <exception cref="InputException">It has a key or a value that cannot be honoured.</exception>
    public static NpgsqlConnectionStringBuilder Read(string text, Func<string, string?> environment)
    {
        var values = Split(text);
        foreach (var (key, variable) in Defaults.Where(pair => !values.ContainsKey(pair.Key)))
        {
            if (environment(variable) is { Length: > 0 } value)
            {
                values[key] = value;
            }
        }

        var settings = new NpgsqlConnectionStringBuilder();
        SetHosts(settings, values);
        LibpqKeys.Apply(values, settings);
        return settings;
    }

    /// <summary>The URL as libpq's keys with their values. A key in the query wins over the same part before it.</summary>
    private static Dictionary<string, string> Split(string text)
    {
        // An @ among the hosts or in the database's name is the end of a password that holds a bare / or @.
        var url = Url().Match(text) is { Success: true } match ? match.Groups : throw new FormatException();
        var hosts = url["hosts"].Value.Split(',').Select(host => HostAndPort().Match(host)).ToList();
        string Joined(string part) =>
            string.Join(',', hosts.Select(host => host.Success ? host.Groups[part].Value : throw new FormatException()));
        (string Key, string Value)[] parts =
        [
            ("user", url["user"].Value), ("password", url["password"].Value), ("host", Joined("host")), ("port", Joined("port")),
            ("dbname", url["dbname"].Value),
            .. url["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
                .Select(pair => pair is [var key, var value] && !key.Contains('@') ? (key, value) : throw new FormatException()),
        ];
        var values = new Dictionary<string, string>();
        foreach (var (key, value) in parts.Where(part => part.Value.Length > 0))
        {
            values[Uri.UnescapeDataString(key)] = Uri.UnescapeDataString(value);
        }

        return values;
    }

    private static void SetHosts(NpgsqlConnectionStringBuilder settings, Dictionary<string, string> values)
    {
        values.Remove("host", out var names);
        values.Remove("hostaddr", out var addresses);
        values.Remove("port", out var numbers);
        if (names is not null && addresses is not null && values.GetValueOrDefault("sslmode") == "verify-full")
        {
            throw LibpqKeys.Refusal("hostaddr", "cannot be combined with sslmode=verify-full here. Leave it out.");
        }

        var hosts = (addresses ?? names ?? "").Split(',');
        var ports = Array.ConvertAll(
            (numbers ?? "").Split(','),
            port => port.Length == 0 ? NpgsqlConnection.DefaultPort : ushort.Parse(port, CultureInfo.InvariantCulture));
        if (ports.Length != 1 && ports.Length != hosts.Length)
        {
            throw LibpqKeys.Refusal("port", "must be one port, or one for each host.");
        }

        settings.Port = ports[0];
        settings.Host = string.Join(',', hosts.Select((name, place) =>
        {
            var port = ports[place % ports.Length];
            var host = name.Length > 0 ? name : LocalHost(port);
            return hosts.Length == 1 ? host : host.Contains(':') && host[0] != '/' ? $"[{host}]:{port}" : $"{host}:{port}";
        }));
    }

    /// <summary>The folder of this machine's socket, which is built into psql and differs between systems.</summary>
    private static string LocalHost(int port) =>
        Array.Find(["/var/run/postgresql", "/tmp"], folder => File.Exists($"{folder}/.s.PGSQL.{port}")) ?? "localhost";

    [GeneratedRegex(
        @"\Apostgres(ql)?://((?<user>[^:@/]*)(:(?<password>[^@/]*))?@)?(?<hosts>[^/?@]*)(/(?<dbname>[^?@]*))?(\?(?<query>.*))?\z")]
    private static partial Regex Url();

    [GeneratedRegex(@"\A(\[(?<host>[^\]]+)\]|(?<host>[^:\[]*))(:(?<port>[0-9]*))?\z")]
    private static partial Regex HostAndPort();
}
