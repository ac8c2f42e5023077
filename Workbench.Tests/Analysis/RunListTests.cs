using Workbench.Data;
using Workbench.Host.Analysis.Runs;

namespace Workbench.Tests.Analysis;

public sealed class RunListTests : IDisposable
{
    private readonly Lab lab = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => lab.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_filter_and_page_agrees_with_the_results_view(bool pristine)
    {
        _ = new RandomHistory(lab, 4, 700, honest: pristine);
        lab.Db.Execute("DELETE FROM runs WHERE NOT ?1 AND id = (SELECT max(id) - 1 FROM runs)", pristine);
        Assert.Equal(pristine, lab.Db.Scalar<int>("SELECT count(*) FROM results WHERE refuted") == 0);
        (RunFilter Filter, string Where)[] cases =
        [
            (new(), "1"),
            (new() { Batch = "2", Groups = ["a", "b"] }, "batch = '2' AND group_name <> 'c'"),
            (new() { Solvers = ["honest", "entry:3"], Instance = "1" }, "solver IN ('honest', 'shaky') AND instance = '1'"),
            (new() { EntryId = 4, MemberId = 2 }, "entry_id = 4 AND group_name = 'a' AND instance = '2'"),
            (new() { AsOf = Lab.Start.AddHours(1) }, "finished_at <= '2026-01-01T01:00:00.000Z'"),
            (new() { Text = "LIAR c/ limit" }, "solver = 'liar' AND group_name = 'c' AND status LIKE '%limit'"),
            (new() { Text = "' OR 1 --" }, "0"),
            .. Enum.GetValues<RunStatus>().Select(status => (new RunFilter { Status = status }, $"status = '{status.Word()}'")),
        ];
        Assert.All(cases, each =>
        {
            var expected = lab.Db.Query(
                $"SELECT run_id, status, cost, score FROM results WHERE {each.Where} ORDER BY run_id DESC",
                row => (row.GetInt64(0), row.GetString(1), (decimal?)row.LongOrNull(2), row.DoubleOrNull(3)));
            Assert.Equal(
                expected, RunList.Stream(lab.Db, each.Filter).Select(run => (run.Id, run.Status.Word(), run.Cost, run.Score)));
            Assert.Equal(
                expected.Skip(3).Take(5).Select(run => run.Item1),
                RunList.Page(lab.Db, each.Filter, 5, 3, Token).Select(run => run.Id));
            Assert.Equal(expected.Count, RunList.Count(lab.Db, each.Filter, Token));
        });
    }

    [Fact]
    public void Every_order_agrees_with_the_results_view()
    {
        _ = new RandomHistory(lab, 5, 200, honest: false);
        lab.Db.Execute("UPDATE instances SET decimals = 1, scale = 10 WHERE id % 2 = 0");
        var views = new Dictionary<string, string>
        {
            ["run"] = "run_id",
            ["group"] = "group_name",
            ["solver"] = "spec",
            ["time"] = "solve_ms",
            ["note"] = "nullif(refuted, 0)",
        };
        Assert.All(RunSort.Names.SelectMany(name => new[] { (name, "ASC"), (name, "DESC") }), each => Assert.Equal(
            lab.Db.Query(
                $"SELECT run_id FROM results ORDER BY {views.GetValueOrDefault(each.name, each.name)} {each.Item2} NULLS LAST, 1 DESC",
                row => row.GetInt64(0))[3..],
            RunList.Page(lab.Db, new RunFilter { Sort = new RunSort(each.name, each.Item2 == "DESC") }, 1000, 3, Token)
                .Select(run => run.Id)));
    }

    [Fact]
    public void A_runs_details_are_those_recorded_and_a_queued_run_has_none()
    {
        var (batch, entry, member) = (lab.Batch("b"), lab.Entry("x"), lab.Group("g", 100)[0]);
        lab.Db.Execute("UPDATE instances SET decimals = 2, scale = 100");
        var result = Lab.Proof(125) with { Log = "a\nb", Counters = new Dictionary<string, long> { ["nodes"] = 7 } };
        var details = RunDetails.Load(lab.Db, lab.Run(batch, entry, member, result), Token);
        Assert.Equal(
            (1.25m, 1.25m, "a\nb", 7, member),
            (details.Run.Cost, details.Run.Reference, details.Log, details.Counters["nodes"], details.Run.MemberId));
        Assert.Equal(result.Tree, details.Tree);
        Assert.Equal(result.Progress, details.Progress);

        var queued = RunDetails.Load(lab.Db, lab.Queue(batch, entry, member), Token);
        Assert.Equal((RunStatus.Queued, null, 0), (queued.Run.Status, queued.Tree, queued.Progress.Count));
        Assert.Throws<InputException>(() => RunDetails.Load(lab.Db, 99, Token));
    }

    [Fact]
    public void A_rerun_names_each_difference_and_what_may_explain_it()
    {
        var members = lab.Group("g", 1, 2, 3, 4, 5, 6, 7);
        var (first, again, entry) = (lab.Batch("first"), lab.Batch("again"), lab.Entry("x", timeLimitMs: 100));
        var path = Lab.Tree(20) with { Tree = [new(0, 1, 10), new(1, 2, 10)] };
        RunResult[] reruns =
        [
            path with { Tree = [new(2, 1, 10), new(1, 0, 10)] },
            path with { Tree = [new(0, 2, 10), new(1, 2, 10)] },
            Lab.Tree(21),
            Lab.Tree(22, ms: 97),
            path with { Status = RunStatus.TimeLimit },
            new RunResult(RunStatus.Crashed),
        ];
        lab.RunAll(first, entry, members, _ => path);
        lab.RunAll(again, entry, members[..^1], i => reruns[i]);
        lab.Queue(again, entry, members[^1]);

        var check = RerunCheck.Load(lab.Db, first, again, Token);
        Assert.Equal(
            ["2 tree Unexplained", "3 cost Unexplained", "6 status Unexplained", "4 cost TimeLimit", "5 status TimeLimit"],
            check.Differences.Select(each => $"{each.Original.Instance} {each.What} {each.Cause}"));
        Assert.Equal((6, 1), (check.Compared, check.Unpaired));
        Assert.StartsWith("5 of 6 results differ", check.Summary);
    }

    [Fact]
    public void A_rerun_with_a_newer_version_pairs_by_the_parameters_that_both_have()
    {
        var (member, first, again) = (lab.Group("g", 1)[0], lab.Batch("first"), lab.Batch("again"));
        foreach (var size in new[] { 1, 2 })
        {
            lab.Run(first, lab.Entry($"x:size={size}", "a", parameters: $$"""{"size":{{size}}}"""), member, Lab.Tree(10 * size));
            lab.Run(again, lab.Entry($"x:size={size}", "b", parameters: $$"""{"new":0,"size":{{size}}}"""), member, Lab.Tree(10));
        }

        var difference = Assert.Single(RerunCheck.Load(lab.Db, first, again, Token).Differences);
        Assert.Equal((20, 10, RerunCause.Version), (difference.Original.Cost, difference.Rerun.Cost, difference.Cause));
    }
}
