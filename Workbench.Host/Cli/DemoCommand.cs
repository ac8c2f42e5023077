using System.CommandLine;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

internal sealed class DemoCommand : BatchCommand
{
    public DemoCommand()
        : base("demo", "Run every solver on a small built-in group, then show the leaderboard.") => AddBatchOptions();

    protected override BatchSummary Begin(ParseResult line, Workspace workspace, Scheduler scheduler) => scheduler.Queue(Demo.Plan(workspace));

    protected override void End(ParseResult line)
    {
        var fromSource = AppContext.BaseDirectory.Contains(Path.Join("Workbench.Host", "bin"), StringComparison.Ordinal);
        var options = line.GetValue(CommonOptions.Database) is { } path ? $" {(fromSource ? "-- " : "")}--db {BatchRequest.ShellWord(path)}" : "";
        Output.Notice($"\nOpen the terminal UI with: {(fromSource ? "dotnet run --project Workbench.Host -c Release" : "workbench")}{options}");
    }
}
