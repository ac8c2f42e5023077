using Microsoft.EntityFrameworkCore.Migrations;

namespace Workbench.Data.Migrations;

/// <summary>The stable interface for SQL. A later migration may add columns to a view, and never takes one away.</summary>
public partial class Views : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql($"""
            CREATE VIEW results AS
            SELECT r.id AS run_id, r.entry_id, b.name AS batch, g.name AS group_name, m.name AS instance, i.hash AS instance_hash,
                i.vertices, s.name AS solver, s.version AS solver_version, e.parameters, r.seed,
                CASE WHEN r.refuted AND r.status = 'optimal' THEN 'feasible'
                    WHEN r.refuted AND r.status = 'infeasible' THEN 'no-solution' ELSE r.status END AS status,
                r.message,
                {Units("r.cost")} AS cost,
                r.cost AS cost_scaled, i.decimals,
                {Units("r.bound")} AS bound,
                r.refuted,
                {Units("i.mst_cost")} AS mst_cost,
                {Units("i.reference_cost")} AS reference_cost,
                r.score, r.solve_ms, r.cpu_ms, r.best_ms, r.peak_mb, e.time_limit_ms, e.memory_limit_mb, e.threads,
                h.name AS machine, r.finished_at, r.started_at, e.spec, s.distrusted_at IS NULL AS trusted,
                {Units("i.known_lower")} AS known_lower,
                {Units("i.known_upper")} AS known_upper,
                coalesce(r.cost < i.known_lower OR r.cost < i.known_upper, 0) AS beats_known,
                b.workers, b.workbench_version, coalesce(h.runtime, b.runtime) AS runtime, h.cpu, h.os,
                (SELECT counters FROM run_details WHERE run_id = r.id) AS counters
            FROM runs r
            JOIN batches b ON b.id = r.batch_id
            JOIN members m ON m.id = r.member_id
            JOIN groups g ON g.id = m.group_id
            JOIN instances i ON i.id = r.instance_id
            JOIN entries e ON e.id = r.entry_id
            JOIN solver_versions s ON s.id = e.solver_version_id
            LEFT JOIN machines h ON h.id = r.machine_id
            """);

        migrationBuilder.Sql($"""
            CREATE VIEW solution_edges AS
            SELECT r.id AS run_id, json_extract(j.value, '$[0]') AS u, json_extract(j.value, '$[1]') AS v,
                (SELECT name FROM member_vertices WHERE member_id = r.member_id AND vertex = json_extract(j.value, '$[0]')) AS u_name,
                (SELECT name FROM member_vertices WHERE member_id = r.member_id AND vertex = json_extract(j.value, '$[1]')) AS v_name,
                {Units("json_extract(j.value, '$[2]')")} AS cost
            FROM runs r
            JOIN instances i ON i.id = r.instance_id
            JOIN run_details d ON d.run_id = r.id
            JOIN json_each(d.tree) j
            """);

        migrationBuilder.Sql($"""
            CREATE VIEW progress AS
            SELECT r.id AS run_id, json_extract(j.value, '$[0]') AS ms,
                {Units("json_extract(j.value, '$[1]')")} AS cost,
                {Units("json_extract(j.value, '$[2]')")} AS bound
            FROM runs r
            JOIN instances i ON i.id = r.instance_id
            JOIN run_details d ON d.run_id = r.id
            JOIN json_each(d.progress) j
            """);

        migrationBuilder.Sql("""
            CREATE VIEW leaderboard AS
            WITH by_seed AS (
                SELECT entry_id, member_id, avg(score) AS score, avg(solve_ms) AS solve_ms
                FROM runs WHERE score IS NOT NULL GROUP BY entry_id, member_id, seed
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
            """);

        // Whichever program changes a finished run, its packed copy goes. A page spans 256 ids.
        migrationBuilder.Sql("""
            CREATE TRIGGER unpack_inserted_run AFTER INSERT ON runs WHEN new.finished_at IS NOT NULL
            BEGIN DELETE FROM run_pages WHERE id = new.id / 256; END;

            CREATE TRIGGER unpack_updated_run
            AFTER UPDATE OF id, batch_id, entry_id, member_id, seed, status, cost, solve_ms, machine_id, finished_at ON runs
            WHEN old.finished_at IS NOT NULL OR new.finished_at IS NOT NULL
            BEGIN DELETE FROM run_pages WHERE id IN (old.id / 256, new.id / 256); END;

            CREATE TRIGGER unpack_deleted_run AFTER DELETE ON runs WHEN old.finished_at IS NOT NULL
            BEGIN DELETE FROM run_pages WHERE id = old.id / 256; END;
            """);
    }

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        DROP TRIGGER unpack_deleted_run; DROP TRIGGER unpack_updated_run; DROP TRIGGER unpack_inserted_run;
        DROP VIEW leaderboard; DROP VIEW progress; DROP VIEW solution_edges; DROP VIEW results
        """);

    // Whole costs stay integers, which hold more digits than a real.
    private static string Units(string scaled) => $"CASE i.decimals WHEN 0 THEN {scaled} ELSE {scaled} * 1.0 / i.scale END";
}
