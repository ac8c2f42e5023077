using System.CommandLine;
using Workbench.Data;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

internal sealed class DemoCommand : BatchCommand
{
    public DemoCommand()
        : base("demo", "Run every solver on a small built-in group, then show the leaderboard.") => AddBatchOptions();

    protected override BatchSummary Begin(ParseResult line, Workspace workspace, Scheduler scheduler) =>
        scheduler.Queue(Demo.Plan(workspace));

    protected override void ShowResults(ParseResult line, Connection db, BatchSummary? batch, TableFormat chosen)
    {
        base.ShowResults(line, db, batch, chosen);
        var fromSource = AppContext.BaseDirectory.Contains(Path.Join("Workbench.Host", "bin"), StringComparison.Ordinal);
        var options = line.GetValue(CommonOptions.Database) is { } path
            ? $" {(fromSource ? "-- " : "")}--db {BatchRequest.ShellWord(path)}"
            : "";
        Output.Notice(
            $"\nOpen the terminal UI with: {(fromSource ? "dotnet run --project Workbench.Host -c Release" : "workbench")}{options}");
    }
}
