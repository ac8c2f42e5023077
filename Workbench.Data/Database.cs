using System.Reflection;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;
using Workbench.Data.Entities;

namespace Workbench.Data;

/// <summary>A results file that is known to be ours and up to date.</summary>
public sealed class Database
{
    /// <summary>"DCST" in the file's header.</summary>
    internal const int ApplicationId = 0x44435354;

    private Database(string path) => Path = path;

    public string Path { get; }

    /// <summary>The copy that was taken because opening the file migrated it.</summary>
    public string? Backup { get; private set; }

    public WriteLock WriteLock { get; } = new();

    private static IEnumerable<string> KnownMigrations =>
        typeof(Database).Assembly.GetTypes().Select(type => type.GetCustomAttribute<MigrationAttribute>()?.Id).OfType<string>();

    /// <summary>Opens the file, migrating it if it is older. If there is none it is made, and <paramref name="seed"/> fills it.</summary>
    /// <exception cref="StorageException">It is not ours, is newer than this program, or the disk fails.</exception>
    public static Database Open(string path, Action<Connection>? seed = null)
    {
        path = System.IO.Path.GetFullPath(path);
        if (Directory.Exists(path))
        {
            throw new StorageException($"{path} is a folder. Give --db a file, such as {System.IO.Path.Join(path, "workbench.db")}.", true);
        }

        try
        {
            // Every name for the file must lead to the same lock files and snapshots.
            var database = new Database(File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path);
            if (!database.IsCurrent())
            {
                Directory.CreateDirectory(System.IO.Path.GetDirectoryName(database.Path)!);
                using var setup = LockFile.Take(database.Beside("setup.lock"));
                database.BringUpToDate(seed);
            }

            return database;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StorageException(
                $"{path} cannot be set up: {error.Message.TrimEnd('.')}. Use --db to name a file in a writable folder with free space.",
                false, error);
        }
        catch (Exception error) when (error is not StorageException && StorageException.Explain(error, path) is { } explained)
        {
            throw explained;
        }
    }

    public Connection Connect() => new(Path, SqliteOpenMode.ReadWrite, WriteLock);

    public Connection ConnectReadOnly() => new(Path, SqliteOpenMode.ReadOnly);

    /// <summary>The path of a file or folder that belongs to this database, such as <c>workbench.db.plugins</c>.</summary>
    public string Beside(string suffix) => Beside(Path, suffix);

    /// <inheritdoc cref="Beside(string)"/>
    public static string Beside(string databasePath, string suffix) => $"{databasePath}.{suffix}";

    private static void Migrate(Connection connection)
    {
        // EF Core's own lock is a row, which a killed process leaves behind for ever. The setup lock does its job.
        const string DropLock = "DROP TABLE IF EXISTS __EFMigrationsLock";
        connection.Execute(DropLock);
        using (var context = connection.Context())
        {
            context.Database.Migrate();
        }

        connection.Execute(DropLock);
    }

    private bool IsBlank()
    {
        if (!File.Exists(Path))
        {
            return true;
        }

        using var connection = Connect();
        return connection.Scalar<long>("SELECT count(*) FROM sqlite_schema") == 0 && connection.Scalar<long>("PRAGMA application_id") == 0;
    }

    private bool IsCurrent()
    {
        if (IsBlank())
        {
            return false;
        }

        using var connection = Connect();
        if (connection.Scalar<long>("PRAGMA application_id") != ApplicationId)
        {
            throw StorageException.NotOurs(Path);
        }

        var applied = connection.Query("SELECT MigrationId FROM __EFMigrationsHistory", row => row.GetString(0)).ToHashSet();
        var known = KnownMigrations.ToHashSet();
        return applied.IsSubsetOf(known)
            ? applied.Count == known.Count
            : throw new StorageException(
                $"{Path} was written by a newer Workbench, and was left as it is. Upgrade Workbench to open it.", true);
    }

    private void BringUpToDate(Action<Connection>? seed)
    {
        if (IsBlank())
        {
            Create(seed);
        }
        else if (!IsCurrent())
        {
            using var connection = Connect();
            var backup = Beside(FormattableString.Invariant($"backup-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}"));
            WriteAside(backup, draft => connection.Execute("VACUUM INTO ?1", draft));
            Backup = backup;
            Migrate(connection);
        }
    }

    private void Create(Action<Connection>? seed) => WriteAside(Path, draft =>
    {
        using (var connection = new Connection(draft, SqliteOpenMode.ReadWriteCreate))
        {
            connection.Execute($"PRAGMA journal_mode = MEMORY; PRAGMA application_id = {ApplicationId}");
            Migrate(connection);
            connection.Execute("INSERT INTO settings (key, value) VALUES (?1, ?2)", Setting.DatabaseId, Guid.NewGuid().ToString());
            seed?.Invoke(connection);
            connection.Execute("PRAGMA journal_mode = WAL");
        }

        // A log left by a deleted database of this name would be replayed into the new one.
        File.Delete(Path + "-wal");
        File.Delete(Path + "-shm");
    });

    /// <summary>Writes a file under another name and then moves it into place, so that nobody ever sees half of it.</summary>
    private void WriteAside(string target, Action<string> write)
    {
        var draft = Beside("draft");
        try
        {
            File.Delete(draft);
            write(draft);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
