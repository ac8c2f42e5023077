using Npgsql;

namespace Workbench.Tests.Scheduling;

/// <summary>
/// A database of its own on the PostgreSQL server that WORKBENCH_TEST_POSTGRES names, as a user who may create one. Without
/// that variable the test is skipped.
/// </summary>
internal sealed class PostgresServer : IDisposable
{
    private readonly string server = Environment.GetEnvironmentVariable("WORKBENCH_TEST_POSTGRES");
    private readonly string name = $"workbench_test_{Guid.NewGuid():N}";

    public PostgresServer()
    {
        Assert.SkipWhen(string.IsNullOrEmpty(server), "Set WORKBENCH_TEST_POSTGRES to a PostgreSQL connection string.");
        Ask(server, $"CREATE DATABASE {name}");
    }

    public string Address => new NpgsqlConnectionStringBuilder(server) { Database = name }.ConnectionString;

    public object Ask(string sql) => Ask(Address, sql);

    /// <summary>Crashes the server and starts it again, with the shell command in WORKBENCH_TEST_POSTGRES_RESTART.</summary>
    public static Action Restarter()
    {
        var command = Environment.GetEnvironmentVariable("WORKBENCH_TEST_POSTGRES_RESTART");
        Assert.SkipWhen(string.IsNullOrEmpty(command), "Set WORKBENCH_TEST_POSTGRES_RESTART to a command that restarts that server.");
        return () =>
        {
            using var shell = new WorkbenchProcess("/", ["-c", command], program: "sh");
            shell.Wait().Succeeded();
        };
    }

    public void Dispose() => Ask(server, $"DROP DATABASE {name} WITH (FORCE)");

    private static object Ask(string address, string sql)
    {
        using var connection = new NpgsqlConnection($"{address};Pooling=false;GssEncryptionMode=Disable");
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
