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
    /// <summary>The edges that nobody has to build, lesser end first: each is <c>existing</c>, or a <c>tie</c> between sources.</summary>
    public IReadOnlyDictionary<Edge, string> InPlace { get; init; } = new Dictionary<Edge, string>();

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
            var inPlace = db.Query(
                """
                SELECT j.value ->> 0, j.value ->> 1, 'existing' FROM members m, json_each(m.groundwork, '$.existing') j WHERE m.id = ?1
                UNION ALL SELECT j.value ->> 0, j.value ->> 1, 'tie' FROM members m, json_each(m.groundwork, '$.ties') j WHERE m.id = ?1
                """,
                row => (Link: new Edge(row.GetInt32(0) - 1, row.GetInt32(1) - 1), Status: row.GetString(2)),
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
                    names.Count > 0 ? names : null)
                {
                    InPlace = inPlace.DistinctBy(edge => edge.Link).ToDictionary(),
                },
                runId)[0];
        },
        cancellation);
}
