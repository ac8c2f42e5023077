using Microsoft.EntityFrameworkCore.Migrations;

namespace Workbench.Data.Migrations;

/// <summary>Adds tunings, and keeps the settings that lost them out of the leaderboard view.</summary>
public partial class Tunings : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            name: "tunings",
            columns: table => new
            {
                batch_id = table.Column<long>(type: "INTEGER", nullable: false),
                terms = table.Column<string>(type: "TEXT", nullable: false),
                steps = table.Column<int>(type: "INTEGER", nullable: false),
                runs_to_come = table.Column<int>(type: "INTEGER", nullable: false),
                leader = table.Column<string>(type: "TEXT", nullable: true),
                defaults_entry_id = table.Column<long>(type: "INTEGER", nullable: false),
                winner_entry_id = table.Column<long>(type: "INTEGER", nullable: true)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_tunings", x => x.batch_id);
                table.ForeignKey(
                    name: "FK_tunings_batches_batch_id",
                    column: x => x.batch_id,
                    principalTable: "batches",
                    principalColumn: "id",
                    onDelete: ReferentialAction.Cascade);
            });

        migrationBuilder.Sql("""
            CREATE VIEW tuned AS
            SELECT b.name AS batch, json_extract(t.terms, '$.solver') AS solver, lower(json_extract(t.terms, '$.objective')) AS objective,
                json_extract(t.terms, '$.budget') AS budget, json_extract(t.terms, '$.seed') AS seed, t.runs_to_come, t.leader,
                t.defaults_entry_id, d.spec AS defaults, t.winner_entry_id, w.spec AS winner
            FROM tunings t
            JOIN batches b ON b.id = t.batch_id
            JOIN entries d ON d.id = t.defaults_entry_id
            LEFT JOIN entries w ON w.id = t.winner_entry_id
            """);
        migrationBuilder.Sql(Leaderboard("""
             AND NOT EXISTS (SELECT 1 FROM tunings t WHERE t.batch_id = r.batch_id
                    AND r.entry_id <> t.defaults_entry_id AND r.entry_id IS NOT t.winner_entry_id)
            """));
    }

    protected override void Down(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql(Leaderboard(""));
        migrationBuilder.Sql("DROP VIEW tuned");
        migrationBuilder.DropTable(name: "tunings");
    }

    private static string Leaderboard(string condition) => $"""
        DROP VIEW leaderboard;
        CREATE VIEW leaderboard AS
        WITH by_seed AS (
            SELECT entry_id, member_id, avg(score) AS score, avg(solve_ms) AS solve_ms
            FROM runs r WHERE score IS NOT NULL{condition}
            GROUP BY entry_id, member_id, seed
        ), by_member AS (
            SELECT entry_id, member_id, avg(score) AS score, avg(solve_ms) AS solve_ms FROM by_seed GROUP BY entry_id, member_id
        )
        SELECT g.name AS group_name, e.id AS entry_id, s.name AS solver, s.version AS solver_version, e.parameters,
            e.time_limit_ms, sum(x.score) AS points, count(*) AS instances, e.memory_limit_mb, e.threads,
            sum(x.solve_ms) AS total_ms, e.spec
        FROM by_member x
        JOIN members m ON m.id = x.member_id
        JOIN groups g ON g.id = m.group_id
        JOIN entries e ON e.id = x.entry_id
        JOIN solver_versions s ON s.id = e.solver_version_id
        GROUP BY g.id, e.id
        """;
}
