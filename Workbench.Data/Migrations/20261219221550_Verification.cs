using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace Workbench.Data.Migrations;

/// <summary>Tells verified bounds from claimed ones, in the tables and the views.</summary>
public partial class Verification : Migration
{
    private const string EntryIndex = "IX_entries_solver_version_id_parameters_time_limit_ms_memory_limit_mb_threads";

    private static readonly string[] EntryKey = ["solver_version_id", "parameters", "time_limit_ms", "memory_limit_mb", "threads"];

    private static string Results => "DROP VIEW results;\n" + Earlier(new Views(), "CREATE VIEW results");

    private static string Leaderboard => Earlier(new Tunings(), "CREATE VIEW leaderboard");

    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<bool>(name: "verified", table: "runs", type: "INTEGER", nullable: false, defaultValue: false);
        migrationBuilder.AddColumn<long>(name: "verified_bound", table: "runs", type: "INTEGER", nullable: true);
        migrationBuilder.AddColumn<bool>(name: "verify", table: "entries", type: "INTEGER", nullable: false, defaultValue: false);
        migrationBuilder.DropIndex(name: EntryIndex, table: "entries");
        migrationBuilder.CreateIndex(name: $"{EntryIndex}_verify", table: "entries", columns: [.. EntryKey, "verify"], unique: true);

        migrationBuilder.Sql(Results.Replace("AS counters", """
            AS counters,
                e.verify, r.verified,
                CASE i.decimals WHEN 0 THEN r.verified_bound ELSE r.verified_bound * 1.0 / i.scale END AS verified_bound
            """, StringComparison.Ordinal));
        migrationBuilder.Sql(Leaderboard
            .Replace("avg(solve_ms) AS solve_ms", "avg(solve_ms) AS solve_ms, max(verified) AS verified", StringComparison.Ordinal)
            .Replace("e.spec", "e.spec, e.verify, sum(x.verified) AS verified", StringComparison.Ordinal));

        // The packed runs gain a field, and are packed again when they are next read.
        migrationBuilder.Sql("""
            DELETE FROM run_pages;

            CREATE TRIGGER unpack_unverified_run AFTER UPDATE OF verified ON runs WHEN old.finished_at IS NOT NULL
            BEGIN DELETE FROM run_pages WHERE id = old.id / 256; END;
            """);
    }

    protected override void Down(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql(Results);
        migrationBuilder.Sql(Leaderboard);
        migrationBuilder.DropIndex(name: $"{EntryIndex}_verify", table: "entries");
        migrationBuilder.CreateIndex(name: EntryIndex, table: "entries", columns: EntryKey, unique: true);

        // DropColumn would rebuild the tables, which the views do not allow.
        migrationBuilder.Sql("""
            DROP TRIGGER unpack_unverified_run;
            DELETE FROM run_pages;
            DELETE FROM claims WHERE run_id IS NOT NULL AND solver_version_id IS NULL;
            ALTER TABLE runs DROP COLUMN verified;
            ALTER TABLE runs DROP COLUMN verified_bound;
            ALTER TABLE entries DROP COLUMN verify;
            """);
    }

    // A migration is never edited, so its text can be built on.
    private static string Earlier(Migration migration, string statement) =>
        migration.UpOperations.OfType<SqlOperation>().Single(step => step.Sql.Contains(statement, StringComparison.Ordinal)).Sql;
}
