using Workbench.Data;
using Workbench.Host.Analysis.Sql;
using Workbench.Host.Reports.Tables;

namespace Workbench.Tests.Analysis;

public sealed class SqlTests : IDisposable
{
    private static readonly Dictionary<string, string[]> SavedAnswers = new()
    {
        ["best-trees"] = ["g 1 100 100 x:size=2 1 3", "g 2 250 210 x:size=1 1 2"],
        ["failures"] = ["liar 100000006c696172 crashed boom 1 2 6"],
        ["hardest-instances"] = ["g 2 2 3 42 84", "g 1 2 3 70.83 100"],
        ["open-instances"] = ["g 2 2 210 250 19.048"],
        ["parameter-effects"] = ["x 1000000078 size 1 1 67 1", "x 1000000078 size 2 1 58.5 1"],
        ["published-values"] = ["g 2 210  250 above"],
        ["refuted-claims"] = ["5 liar 100000006c696172 g 1 120 100"],
        ["scaling"] = ["3 liar 2 2 0.5 1  0 41.67", "1 x:size=1 2 2 1 1  0 67", "2 x:size=2 2 3 1 1  0 64"],
        ["seed-sensitivity"] = ["2 x:size=2 g 1 2 100 200 50"],
    };

    private readonly Lab lab = new();

    public static TheoryData<string> SavedNames => [.. SavedQueries.All.Select(query => query.Name).Union(SavedAnswers.Keys)];

    public void Dispose() => lab.Dispose();

    [Theory]
    [MemberData(nameof(SavedNames))]
    public void Each_saved_query_gives_the_answer_worked_by_hand(string name)
    {
        var (members, batch) = (lab.Group("g", 100, 200), lab.Batch("b"));
        var (small, large) = (lab.Entry("x:size=1", parameters: """{"size":1}"""), lab.Entry("x:size=2", parameters: """{"size":2}"""));
        lab.Import(members[1], 210);
        lab.RunAll(batch, small, members, i => Lab.Tree(i == 0 ? 200 : 250));
        lab.RunAll(batch, large, members, i => Lab.Tree(i == 0 ? 100 : 500));
        lab.RunAll(
            batch,
            lab.Entry("liar"),
            members,
            i => i == 0 ? Lab.Proof(120) : new RunResult(RunStatus.Crashed) { Message = "boom" });
        lab.Run(batch, large, members[0], Lab.Tree(200), seed: 2);
        lab.Queue(batch, large, members[1], seed: 2);

        Assert.Equal(
            SavedAnswers[name], Run(SavedQueries.Expand(name)).Table.Rows.Select(row => string.Join(' ', row.Select(Text))));
    }

    [Theory]
    [InlineData("DELETE FROM machines")]
    [InlineData("WITH x AS (SELECT 1) UPDATE machines SET name = 'x' RETURNING name")]
    [InlineData("SELECT 1; DELETE FROM machines")]
    [InlineData("DROP VIEW results")]
    [InlineData("CREATE TEMP TABLE t AS SELECT 1")]
    [InlineData("ATTACH 'OTHER' AS other")]
    [InlineData("VACUUM INTO 'OTHER'")]
    [InlineData("VACUUM")]
    [InlineData("ANALYZE")]
    [InlineData("BEGIN IMMEDIATE")]
    [InlineData("PRAGMA query_only = OFF")]
    [InlineData("PRAGMA user_version = 7")]
    [InlineData("PRAGMA journal_mode = DELETE")]
    [InlineData("PRAGMA wal_checkpoint(TRUNCATE)")]
    [InlineData("SELECT 1; PRAGMA hard_heap_limit = 1")]
    [InlineData("SELECT * FROM pragma_optimize")]
    [InlineData("SELECT load_extension('OTHER')")]
    public void Whatever_does_more_than_read_is_refused_and_changes_no_file(string sql)
    {
        string State() => lab.Db.DataVersion + string.Concat(Folders.FilesUnder(lab.File.Folder.Root));
        var before = State();
        Assert.Throws<InputException>(() => Run(sql.Replace("OTHER", lab.File.Folder.PathOf("other.db"))));
        Assert.Equal(before, State());
    }

    [Theory]
    [InlineData("-- a comment\nselect 'DELETE; DROP';; -- another", "DELETE; DROP")]
    [InlineData("WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4) SELECT sum(i) FROM n", "10")]
    [InlineData("SELECT name FROM pragma_table_info('progress')", "run_id")]
    [InlineData("PRAGMA integrity_check", "ok")]
    [InlineData("SELECT count(*) FROM solution_edges, progress", "0")]
    [InlineData("SELECT x'00ff'", "00FF")]
    public void Reading_is_allowed(string sql, string first) => Assert.Equal(first, Text(Run(sql).Table.Rows[0][0]));

    [Theory]
    [InlineData("SELEC 1", "syntax error")]
    [InlineData("SELECT * FROM result", "The views are results")]
    [InlineData("SELECT json('{')", "malformed JSON")]
    [InlineData("SELECT :name", "parameter")]
    [InlineData(" -- nothing", "no query")]
    [InlineData("scalling", "Did you mean 'scaling'?")]
    public void A_mistake_is_explained(string sql, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Run(SavedQueries.Expand(sql))).Message);

    [Fact]
    public void An_endless_query_is_cut_off_or_can_be_stopped()
    {
        const string Endless = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";
        var result = Run($"{Endless} SELECT i, i FROM n");
        Assert.Equal((100, true), (result.Table.Rows.Count, result.HasMore));
        Assert.Equal(["i", "i_2"], result.Table.Columns.Select(column => column.Key));

        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(30));
        Assert.Throws<OperationCanceledException>(
            () => ReadOnlyQuery.Run(lab.File.Database, $"{Endless} SELECT count(*) FROM n", 1, stop.Token));
    }

    [Fact]
    public void A_connection_serves_again_after_its_query_was_stopped()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(30));
        Assert.Throws<OperationCanceledException>(() => lab.Db.Read(
            () => lab.Db.Scalar<long>("WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n"),
            stop.Token));
        Assert.Single(lab.Group("g", 1));
    }

    private static string Text(object cell) => Convert.ToString(cell, System.Globalization.CultureInfo.InvariantCulture);

    private (Table Table, bool HasMore) Run(string sql)
    {
        var result = ReadOnlyQuery.Run(lab.File.Database, sql, 100, CancellationToken.None);
        return (Table.Of(result), result.HasMore);
    }
}
