using Workbench.Data;

namespace Workbench.Host.Analysis.Runs;

/// <summary>All that is stored of one run. The costs of its improvements and its tree are in scaled units.</summary>
/// <param name="Run">Its row. <c>InstanceStore.Load</c> gives its instance from <see cref="RunRow.MemberId"/>.</param>
/// <param name="Tree">Its best checked tree, once it has finished with one.</param>
/// <param name="Progress">Its improvements, in order of time.</param>
/// <param name="Counters">What its solver counted.</param>
/// <param name="Log">What its solver logged and printed.</param>
/// <param name="VertexNames">The names of its instance's vertices, or null where they are only numbered.</param>
public sealed record RunDetails(
    RunRow Run,
    IReadOnlyList<TreeEdge>? Tree,
    IReadOnlyList<Improvement> Progress,
    IReadOnlyDictionary<string, long> Counters,
    string Log,
    IReadOnlyList<string>? VertexNames)
{
    /// <exception cref="InputException">There is no such run.</exception>
    public static RunDetails Load(Connection db, long runId, CancellationToken cancellation = default) => db.Read(
        () =>
        {
            var run = RunList.Rows(db, [runId]).SingleOrDefault()
                ?? throw new InputException($"There is no run {runId}. 'workbench runs' lists them.");
            var names = db.Query(
                "SELECT name FROM member_vertices WHERE member_id = ?1 AND name IS NOT NULL ORDER BY vertex",
                row => row.GetString(0),
                run.MemberId);
            return db.Query(
                """
                SELECT d.tree, coalesce(d.progress, '[]'), coalesce(d.counters, '{}'), coalesce(d.log, '')
                FROM runs r LEFT JOIN run_details d ON d.run_id = r.id WHERE r.id = ?1
                """,
                row => new RunDetails(
                    run,
                    row.TextOrNull(0) is { } tree ? DetailJson.ReadTree(tree) : null,
                    DetailJson.ReadProgress(row.GetString(1)),
                    DetailJson.ReadCounters(row.GetString(2)),
                    row.GetString(3),
                    names.Count > 0 ? names : null),
                runId)[0];
        },
        cancellation);
}
