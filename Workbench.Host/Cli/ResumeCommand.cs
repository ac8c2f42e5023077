using System.CommandLine;
using Workbench.Host.Analysis;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

internal sealed class ResumeCommand : BatchCommand
{
    private readonly Argument<string> batch = CommonOptions.BatchArgument();

    public ResumeCommand()
        : base("resume", "Go on with a batch that was paused, cancelled or left by a crash. Finished runs are not run again.")
    {
        Add(batch);
        AddBatchOptions();
    }

    protected override BatchSummary Begin(ParseResult line, Workspace workspace, Scheduler scheduler)
    {
        using var db = workspace.Database.Connect();
        return scheduler.Resume(BatchFacts.Find(db, line.GetRequiredValue(batch)).Id);
    }
}
