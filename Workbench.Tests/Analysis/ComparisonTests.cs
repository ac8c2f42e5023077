using Workbench.Data;
using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Comparing;

namespace Workbench.Tests.Analysis;

public sealed class ComparisonTests : IDisposable
{
    private readonly Lab lab = new();
    private readonly long[] members;
    private readonly long batch;

    public ComparisonTests() =>
        (members, batch) = (lab.Group("g", [.. Enumerable.Range(1, 10).Select(i => 100L * i)]), lab.Batch("base"));

    public void Dispose() => lab.Dispose();

    [Fact]
    public void Wins_and_differences_are_the_candidates_and_the_greatest_change_leads()
    {
        Run(lab.Entry("old"), i => i < 8 ? 2 : 1, ms: 100);
        Run(lab.Entry("new"), i => i == 9 ? 5 : 1, ms: 105);

        var pair = Compare("old", "new").Pairs.Single();
        Assert.Equal(
            (8, 1, 1, 32), (pair.Cost.Wins, pair.Cost.Ties, pair.Cost.Losses, Math.Round(pair.Cost.Difference.Mean.Value, 9)));
        Assert.Equal((0, 10, 0, 5), (pair.Time.Wins, pair.Time.Ties, pair.Time.Losses, pair.Time.Difference.Mean));
        Assert.Equal(
            ("g/10", -80, 1000, 5000),
            (pair.Changes[0].Member.FullName, pair.Changes[0].Points, pair.Changes[0].Baseline.MeanCost,
                pair.Changes[0].Candidate.MeanCost));
        Assert.False(pair.IsRegression);
    }

    [Theory]
    [InlineData(10, 1, 10, true,
        "new does worse than old (better on 0 and worse on 10 of 10 instances, -50.00 points on average, p = 0.0020).")]
    [InlineData(5, 1, 10, true,
        "new does worse than old (better on 0 and worse on 5 of 10 instances, -25.00 points on average, p = 0.0625).")]
    [InlineData(1, 1, 10, false, "new differs from old in cost too seldom to tell (better on 0 and worse on 1 of 10 instances).")]
    [InlineData(0, 1, 10, false, "new ties with old on cost on all 10 instances.")]
    [InlineData(0, 1, 13, false, "new ties with old on cost on all 10 instances, and is slower (p = 0.0020).")]
    [InlineData(0, 1, 50, true, "new ties with old on cost on all 10 instances, and is slower (p = 0.0020).")]
    [InlineData(0, 2, 50, false,
        "new finds cheaper trees than old (better on 10 and worse on 0 of 10 instances, +50.00 points on average, p = " +
        "0.0020), and is slower (p = 0.0020).")]
    public void The_verdict_and_the_regression_agree(int worse, int oldFactor, double ms, bool regression, string verdict)
    {
        Run(lab.Entry("old"), _ => oldFactor, ms: 10);
        Run(lab.Entry("new"), i => i < worse ? 2 : 1, ms);
        var comparison = Compare("old", "new");
        Assert.Equal((verdict, regression), (comparison.Verdict, comparison.Regressions.Any()));
    }

    [Fact]
    public void One_new_crash_is_a_regression_and_no_win_on_time()
    {
        Run(lab.Entry("old"), _ => 1, ms: 100);
        lab.RunAll(
            batch, lab.Entry("new"), members, i => i == 0 ? new RunResult(RunStatus.Crashed) : Lab.Tree(100 * (i + 1), ms: 100));
        var pair = Compare("old", "new").Pairs[0];
        Assert.Equal((true, 1, 0, 9), (pair.IsRegression, pair.NewFailures, pair.Time.Wins, pair.Time.Ties));
        Assert.False(Compare("new", "old").Pairs[0].IsRegression);
    }

    [Fact]
    public void A_cheaper_tree_wins_even_against_a_reference_of_zero()
    {
        var free = lab.Group("free", 0)[0];
        lab.Run(batch, lab.Entry("old"), free, Lab.Tree(9));
        lab.Run(batch, lab.Entry("new"), free, Lab.Tree(5));
        Assert.Equal(1, Compare("old", "new").Pairs[0].Cost.Wins);
    }

    [Fact]
    public void Three_sides_get_Friedman_and_Holm()
    {
        Array.ForEach([3, 1, 2], factor => Run(lab.Entry($"x{factor}"), _ => factor));
        var comparison = Compare("x3", "x1", "x2");
        Assert.Equal([3, 1, 2], comparison.Friedman.MeanRanks);
        Assert.Equal(Math.Exp(-10), comparison.Friedman.P, 1e-12);
        Assert.All(comparison.Pairs, pair => Assert.Equal((2.0 / 1024, 6.0 / 1024), (pair.Cost.Test.P, pair.Cost.P)));
        Assert.EndsWith("x1 has the best mean rank, and beats every other after Holm's correction.", comparison.Verdict);

        // x2 loses to x1, but neither loses to the baseline.
        Assert.Empty(comparison.Regressions);
    }

    [Theory]
    [InlineData("ants", "ants@b0000000 (15s)", 3)]
    [InlineData("ants@a", "ants@a0000000", 1)]
    [InlineData("ants:count=12.0", "ants@b0000000 (15s)", 3)]
    [InlineData("ants:count=25", "ants:count=25", 2)]
    [InlineData("ants:count=25@a000", "ants:count=25", 2)]
    [InlineData("ants@a000:count=25", "ants:count=25", 2)]
    [InlineData("entry:4", "ants@b0000000 (1s)", 4)]
    public void Names_find_their_entries(string name, string label, int factor)
    {
        AddAnts();
        Run(lab.Entry("plain"), _ => 1);
        var side = Compare("plain", name, "entry:1", "entry:3", "entry:4").Sides[1];
        Assert.Equal((label, 100 * factor), (side.Label, side.Outcomes[0].MeanCost));
        Assert.Equal(side.Outcomes, Compare("plain", name).Sides[1].Outcomes, (a, b) => a.Cost == b.Cost);
    }

    [Theory]
    [InlineData("aunts", "Did you mean 'ants'?")]
    [InlineData("ants@f", "It has a0000000, b0000000")]
    [InlineData("ants:count=7", "There are runs of ants, ants:count=25")]
    [InlineData("entry:99", "There is no entry:99")]
    [InlineData("entry:x", "entry:ID")]
    [InlineData("batch:bass", "Did you mean 'base'?")]
    [InlineData("idle", "no finished run")]
    [InlineData("elsewhere", "Run them on the same group")]
    [InlineData("swept", "could be any of swept:x=1, swept:x=2")]
    public void A_name_that_fits_nothing_is_explained(string name, string advice)
    {
        AddAnts();
        lab.Entry("idle");
        lab.Run(batch, lab.Entry("elsewhere"), lab.Group("other", 5)[0], Lab.Tree(5));
        Array.ForEach([1, 2], x => Run(lab.Entry($"swept:x={x}", parameters: $"{{\"x\":{x}}}"), _ => 1));
        Assert.Contains(advice, Assert.Throws<InputException>(() => Compare("ants", name)).Message);
    }

    [Fact]
    public void Between_batches_a_gain_of_one_solver_does_not_hide_the_loss_of_another()
    {
        var later = lab.Batch("later", workers: 4);
        Run(lab.Entry("up", "a"), _ => 2);
        Run(lab.Entry("down", "a"), _ => 1);
        Run(lab.Entry("gone"), _ => 9);
        Run(lab.Entry("up", "b"), _ => 1, into: later);
        Run(lab.Entry("down", "b"), _ => 2, into: later);

        var comparison = Compare("batch:base", "batch:later");
        Assert.Equal(10, comparison.Pairs.Single().Cost.Ties);
        Assert.Equal("down in batch:later", comparison.Regressions.Single().Candidate);
        Assert.StartsWith("down in batch:later does worse than down in batch:base", comparison.Verdict);
        Assert.Contains(comparison.Remarks, remark => remark.Contains("differ in workers"));
    }

    [Fact]
    public void Profiles_match_a_case_worked_by_hand()
    {
        lab.RunAll(batch, lab.Entry("a"), members[..4], i => Lab.Tree(1000, ms: 10 * (i + 1)));
        lab.RunAll(
            batch,
            lab.Entry("b"),
            members[..4],
            i => i == 3 ? new RunResult(RunStatus.NoSolution) : Lab.Tree(i == 2 ? 1500 : 1000, ms: 20));
        var sides = Compare("a", "b").Sides;
        Assert.Equal([[(0, 100)], [(0, 50), (50, 75)]], Profiles.Cost(sides).Select(curve => curve.Points));
        Assert.Equal([[(1, 100)], [(1, 25), (2, 50)]], Profiles.Time(sides).Select(curve => curve.Points));
        Assert.Equal([[(10, 1), (20, 2), (30, 3), (40, 4)], [(20, 2)]], Profiles.Cactus(sides).Select(curve => curve.Points));
    }

    [Fact]
    public void History_holds_each_entry_against_the_same_spec_in_the_version_before()
    {
        AddAnts();
        List<HistoryStep> Load(string name) => History.Load(lab.Db, name, new Selection(), TestContext.Current.CancellationToken);
        Assert.Equal(
            [(1, null, null, ""), (2, null, null, ""), (3, 1, 10, ""), (4, 1, 10, "limits")],
            Load("ants")
                .Select(step => (step.Standing.Entry.Id, step.Previous?.Id, step.Change?.Cost.Losses, string.Concat(step.Differs))));
        Assert.Equal([1, 2], Load("ants@a").Select(step => step.Standing.Entry.Id));
        Assert.Equal([2], Load("ants:count=25").Select(step => step.Standing.Entry.Id));
        Assert.Equal([1, 3, 4], Load("entry:3").Select(step => step.Standing.Entry.Id));
        Assert.Equal(4, Load("batch:base").Count);
    }

    private void AddAnts()
    {
        Run(lab.Entry("ants", "a", parameters: """{"count":12}"""), _ => 1);
        Run(lab.Entry("ants:count=25", "a", parameters: """{"count":25}"""), _ => 2);
        Run(lab.Entry("ants", "b", parameters: """{"count":12}"""), _ => 3);
        Run(lab.Entry("ants", "b", 1000, """{"count":12}"""), _ => 4);
    }

    /// <summary>Runs an entry whose tree on each member costs a whole multiple of the reference.</summary>
    private void Run(long entry, Func<int, int> factor, double ms = 1, long? into = null) =>
        lab.RunAll(into ?? batch, entry, members, i => Lab.Tree(100 * (i + 1) * factor(i), ms));

    private Comparison Compare(params string[] names) => Comparison.Load(lab.Db, names, new Selection(), CancellationToken.None);
}
