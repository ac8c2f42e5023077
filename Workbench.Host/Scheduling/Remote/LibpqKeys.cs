using System.Globalization;
using Npgsql;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>Puts the keys that psql knows into the driver's words. One that would weaken security if ignored is refused.</summary>
internal static class LibpqKeys
{
    private const int LongestTimeout = 1024;

    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["dbname"] = "Database",
        ["options"] = "Options",
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["sslnegotiation"] = "SSL Negotiation",
        ["target_session_attrs"] = "Target Session Attributes",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
    };

    /// <summary>What psql takes and the driver has no way to do.</summary>
    private static readonly string[] Unsupported =
    [
        "service", "replication", "requirepeer", "sslcrl", "sslcrldir", "sslsni", "sslcertmode", "sslkeylogfile", "gsslib", "gssdelegation",
        "ssl_min_protocol_version", "ssl_max_protocol_version", "min_protocol_version", "max_protocol_version", "scram_client_key",
        "scram_server_key", "oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope",
    ];

    /// <exception cref="InputException">A key or its value cannot be honoured. The message names the key alone.</exception>
    public static void Apply(Dictionary<string, string> values, NpgsqlConnectionStringBuilder settings)
    {
        foreach (var (key, value) in values)
        {
            try
            {
                Apply(key, value, settings);
            }
            catch (Exception error) when (error is ArgumentException or FormatException or InvalidCastException or OverflowException)
            {
                throw Refusal(key, "has a value that it does not take.");
            }
        }

        // As in psql, naming a root certificate has it checked, and the system's roots vouch for nothing without the host's name.
        if (settings.RootCertificate == "system")
        {
            (settings.RootCertificate, settings.SslMode) = (null, SslMode.VerifyFull);
        }
        else if (settings is { RootCertificate: not null, SslMode: SslMode.Require })
        {
            settings.SslMode = SslMode.VerifyCA;
        }
    }

    public static InputException Refusal(string key, string why) => new($"In the queue's address, the key '{key}' {why}");

    private static void Apply(string key, string value, NpgsqlConnectionStringBuilder settings)
    {
        switch (key, value)
        {
            case ("sslmode", _):
                settings["SSL Mode"] = value.Replace("-", "");
                break;
            case ("ssl", "true") or ("requiressl", "1"):
                settings.SslMode = SslMode.Require;
                break;
            case ("connect_timeout", _):
                settings.Timeout = Math.Clamp(int.Parse(value, CultureInfo.InvariantCulture), 0, LongestTimeout);
                break;
            case ("fallback_application_name", _):
                settings.ApplicationName ??= value;
                break;
            case ("require_auth", _):
                settings.RequireAuth = value.ToUpperInvariant().Replace("SCRAM-SHA-256", "ScramSHA256").Replace("PASSWORD", "Password")
                    .Replace("NONE", "None");
                break;
            case ("keepalives", _):
                settings.TcpKeepAlive = int.Parse(value, CultureInfo.InvariantCulture) != 0;
                break;
            case ("load_balance_hosts", "random" or "disable"):
                settings.LoadBalanceHosts = value == "random";
                break;

            // These only tune what Workbench sees to itself, or ask for what the driver does anyway.
            case ("client_encoding" or "keepalives_count" or "tcp_user_timeout" or "sslcompression", _):
            case ("requiressl" or "gssdelegation", "0") or ("sslsni", "1") or ("sslcertmode", "allow"):
            case ("ssl_min_protocol_version", "TLSv1" or "TLSv1.1" or "TLSv1.2") or ("ssl_max_protocol_version", "TLSv1.3"):
                break;
            case ("ssl" or "requiressl" or "load_balance_hosts", _):
                throw new FormatException();
            default:
                var name = Renamed.GetValueOrDefault(key, key);
                settings[name] = Unsupported.Contains(key) ? throw Refusal(key, "asks for what Workbench's driver cannot do. Leave it out.")
                    : settings.ContainsKey(name) ? value
                    : throw Refusal(key, $"is unknown.{Spelling.Suggestion(key, [.. Renamed.Keys, "sslmode", "connect_timeout"])}");
                break;
        }
    }
}
