using Workbench.Host.Analysis;

namespace Workbench.Tests.Analysis;

public class ScoreModelTests
{
    private const double Tolerance = 1e-9;

    public static TheoryData<int, int> Histories =>
        [.. Enumerable.Range(1, 24).Select(seed => (seed, seed % 4 == 0 ? 700 : 10 * seed))];

    [Theory]
    [MemberData(nameof(Histories))]
    public void Every_selection_agrees_with_the_plain_model(int seed, int length)
    {
        using var lab = new Lab();
        var history = new RandomHistory(lab, seed, length);
        AssertAgrees(lab, history, new Selection());
        AssertViewAgrees(lab);
        for (var i = 0; i < 30; i++)
        {
            AssertAgrees(lab, history, history.DrawSelection());
        }
    }

    [Fact]
    public void Packed_pages_follow_changes_that_another_program_makes()
    {
        using var lab = new Lab();
        _ = new RandomHistory(lab, 99, 900);
        long Packed() => lab.Db.Scalar<long>("SELECT count(*) FROM run_pages");
        Assert.NotEqual(0, Packed());
        AssertViewAgrees(lab);
        Assert.Equal(3, Packed());
        foreach (var change in new[]
        {
            "DELETE FROM runs WHERE id BETWEEN 250 AND 300 AND id NOT IN (SELECT run_id FROM claims WHERE run_id IS NOT NULL)",
            "UPDATE runs SET seed = 9 WHERE id % 3 = 0",
            """
            INSERT INTO runs (id, batch_id, entry_id, member_id, instance_id, seed, status, attempts, refuted, score, solve_ms, finished_at)
            SELECT (SELECT min(id) + 1 FROM runs r WHERE NOT EXISTS (SELECT 1 FROM runs WHERE id = r.id + 1)),
                1, 1, 2, 2, 77, 'skipped', 0, 0, 0, 0, '2026-01-01T00:00:00.000Z'
            """,
        })
        {
            lab.Db.Execute(change);
            Assert.True(Packed() < 3);

            // Inside a transaction nothing can be packed, so this reads the rows themselves.
            lab.Db.Write(() => AssertViewAgrees(lab));
            Assert.True(Packed() < 3);
            AssertViewAgrees(lab);
            Assert.Equal(3, Packed());
        }
    }

    [Fact]
    public void A_read_only_connection_reads_runs_that_it_cannot_pack()
    {
        using var lab = new Lab();
        _ = new RandomHistory(lab, 98, 400);
        lab.Db.Execute("DELETE FROM run_pages");
        using var reader = lab.File.Database.ConnectReadOnly();
        var board = Host.Analysis.Scores.Leaderboard.Load(reader, new Selection(), TestContext.Current.CancellationToken);
        Assert.Equal(0, lab.Db.Scalar<long>("SELECT count(*) FROM run_pages"));
        Assert.Equal(lab.Board().Rows.Select(row => row.Points), board.Rows.Select(row => row.Points));
    }

    internal static void AssertAgrees(Lab lab, RandomHistory history, Selection selection)
    {
        var (expected, rows) = (history.Expected(selection), lab.Board(selection).Rows);
        Assert.Equal(expected.Keys.Order(), rows.Select(row => row.Entry.Id).Order());
        Assert.All(rows, row =>
        {
            Assert.True(
                Math.Abs(expected[row.Entry.Id].Points - row.Points) < Tolerance,
                $"{expected[row.Entry.Id]} {row.Points} {selection}");
            Assert.Equal(expected[row.Entry.Id].Instances, row.Instances);
        });
    }

    internal static void AssertViewAgrees(Lab lab)
    {
        var rows = lab.Board().Rows.ToDictionary(row => row.Entry.Id);
        var view = lab.Db.Query(
            "SELECT entry_id, group_name, points, instances, sum(total_ms) OVER (PARTITION BY entry_id) FROM leaderboard",
            row => (Row: rows[row.GetInt64(0)], Group: row.GetString(1), Points: row.GetDouble(2), Instances: row.GetInt32(3),
                Ms: row.GetDouble(4)));
        Assert.Equal(
            lab.Db.Query(
                "SELECT entry_id, sum(verified) FROM leaderboard GROUP BY 1 ORDER BY 1", row => (row.GetInt64(0), row.GetInt32(1))),
            rows.Values.Select(row => (row.Entry.Id, row.Verified)).Order());
        Assert.Equal(view.Count, rows.Values.Sum(row => row.Groups.Count));
        Assert.All(view, line =>
        {
            Assert.Equal(line.Points, line.Row.Groups[line.Group].Points, Tolerance);
            Assert.Equal(line.Instances, line.Row.Groups[line.Group].Instances);
            Assert.Equal(line.Ms, line.Row.TotalMs, Tolerance);
        });
    }
}
