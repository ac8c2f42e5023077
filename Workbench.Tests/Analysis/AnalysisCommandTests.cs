using Workbench.Tests.Reports;

namespace Workbench.Tests.Analysis;

public sealed class AnalysisCommandTests : IDisposable
{
    private readonly Lab lab = HostileStudy.Make();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void The_leaderboard_command_and_the_view_give_the_same_points()
    {
        var board = Workbench("leaderboard", "--format", "json");
        var view = Workbench("sql", "SELECT points FROM leaderboard ORDER BY points DESC", "--format", "json");
        Assert.Equal(
            view.Rows.Select(row => Math.Round(row.GetProperty("points").GetDouble(), 9)),
            board.Rows.Select(row => Math.Round(row.GetProperty("points").GetDouble(), 9)));
        Assert.Contains("Not comparable", board.Error);
    }

    [Fact]
    public void A_regression_sets_the_exit_code_only_when_asked()
    {
        Assert.Contains("is slower", Workbench("compare", "old@b", "old@a").Succeeded().Output);
        Assert.Equal(1, Workbench("compare", "old@b", "old@a", "--fail-on-regression").ExitCode);
        Assert.Equal(0, Workbench("compare", "batch:+first", "batch:<i>second", "--fail-on-regression").ExitCode);
    }

    [Fact]
    public void Runs_are_paged_and_a_log_cannot_steer_the_terminal()
    {
        var page = Workbench("runs", "--limit", "2", "--page", "2", "--format", "json");
        Assert.Equal([16, 15], page.Rows.Select(row => row.GetProperty("run_id").GetInt32()));
        Assert.Contains("--page 3", page.Error);
        Assert.Contains("\\x1b[2Jcleared", Workbench("show", "17").Succeeded().Output);
    }

    [Fact]
    public void Delete_refuses_where_it_cannot_ask()
    {
        var refused = Workbench("delete", "--batch", "+first");
        Assert.Equal((2, 3), (refused.ExitCode, lab.Board().Rows.Count));
        Assert.Contains("--yes", refused.Error);
        Workbench("delete", "--batch", "+first", "--yes").Succeeded();
        Assert.Equal(2, lab.Board().Rows.Count);
    }

    [Fact]
    public void A_report_is_written_but_never_over_the_database()
    {
        Assert.Equal(2, Workbench("report", "--out", "db/workbench.db").ExitCode);
        Workbench("report", "--out", "out/report.html").Succeeded();
        Assert.Contains("Cactus plot", File.ReadAllText(lab.File.Folder.PathOf("out/report.html")));
    }

    private Finished Workbench(params string[] args) => lab.File.Workbench(args);
}
