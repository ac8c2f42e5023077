using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>Puts a failure to reach PostgreSQL into words. The driver's own message for TLS says only that it failed.</summary>
internal static class ConnectionFaults
{
    /// <summary>The innermost reason, as a phrase.</summary>
    public static string Cause(Exception error) =>
        (Causes(error).OfType<PostgresException>().FirstOrDefault()?.MessageText ?? Causes(error).Last().Message).TrimEnd('.');

    /// <summary>The reason and its cure.</summary>
    public static string Explain(Exception error, NpgsqlConnectionStringBuilder settings)
    {
        var causes = Causes(error).ToList();
        if (causes.Exists(cause => cause is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
            || (causes.Exists(cause => cause is CryptographicException) && !causes.Exists(cause => cause is AuthenticationException)))
        {
            string?[] files = [settings.RootCertificate, settings.SslCertificate, settings.SslKey];
            var named = string.Join(" and ", files.OfType<string>().DefaultIfEmpty("it"));
            return $"a file for TLS cannot be read ({Cause(error)}). Check {named}.";
        }

        return causes.Exists(cause => cause is AuthenticationException) ? $"TLS failed: {CertificateFault(settings) ?? $"{Cause(error)}."}"
            : Cause(error).StartsWith("SSL connection requested", StringComparison.Ordinal)
                ? "TLS was asked for, and the server does not offer it. Turn ssl on there, or lower sslmode."
            : $"{Cause(error)}. Check the address, the password, and that PostgreSQL is running.";
    }

    private static IEnumerable<Exception> Causes(Exception? error)
    {
        for (; error is not null; error = error.InnerException)
        {
            yield return error;
        }
    }

    /// <summary>Begins another handshake to look at the server's certificate, and breaks it off before anything is sent.</summary>
    private static string? CertificateFault(NpgsqlConnectionStringBuilder settings)
    {
        var roots = settings.RootCertificate ?? Environment.GetEnvironmentVariable("PGSSLROOTCERT");
        var checksName = settings.SslMode == SslMode.VerifyFull;
        string? fault = null;
        var builder = new NpgsqlDataSourceBuilder();
        var probe = builder.ConnectionStringBuilder;
        (probe.Host, probe.Port, probe.SslMode, probe.GssEncryptionMode) =
            (settings.Host, settings.Port, SslMode.Require, GssEncryptionMode.Disable);
        builder.UseSslClientAuthenticationOptionsCallback(options => options.RemoteCertificateValidationCallback = Inspect);
        bool Inspect(object sender, X509Certificate? shown, X509Chain? chain, SslPolicyErrors errors)
        {
            if (shown is X509Certificate2 certificate && chain is not null)
            {
                var isMisnamed = checksName && errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch);
                fault ??= ChainFault(certificate, chain, roots) ?? (isMisnamed ? NameFault(certificate, settings) : null);
            }

            return false;
        }

        try
        {
            using var source = builder.Build();
            using var connection = source.OpenConnection();
        }
        catch (Exception error) when (error is NpgsqlException or IOException or CryptographicException or ArgumentException)
        {
            // The handshake was broken off, as it was meant to be.
        }

        return fault;
    }

    private static string? ChainFault(X509Certificate2 certificate, X509Chain chain, string? roots)
    {
        if (roots is not null)
        {
            chain.ChainPolicy.CustomTrustStore.ImportFromPemFile(roots);
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        }

        return chain.Build(certificate) ? null
            : certificate.NotAfter < DateTime.Now || certificate.NotBefore > DateTime.Now
                ? $"the server's certificate has expired or is not yet valid: it holds from {certificate.NotBefore:yyyy-MM-dd} to " +
                    $"{certificate.NotAfter:yyyy-MM-dd}. Renew it, or set this machine's clock."
            : $"the server's certificate, issued by '{certificate.Issuer}', is not trusted by {roots ?? "this system"} " +
                $"({chain.ChainStatus[0].StatusInformation.Trim()}). Name the issuer's certificate with sslrootcert or Root Certificate.";
    }

    private static string NameFault(X509Certificate2 certificate, NpgsqlConnectionStringBuilder settings) =>
        $"the server's certificate is for the name '{certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false)}', " +
        $"not '{settings.Host}'. Connect by that name, or use sslmode=verify-ca.";
}
