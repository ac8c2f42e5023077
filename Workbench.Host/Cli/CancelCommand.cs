using System.CommandLine;
using Workbench.Data;
using Workbench.Host.Analysis;

namespace Workbench.Host.Cli;

internal sealed class CancelCommand : Command
{
    private readonly Argument<string> name = CommonOptions.BatchArgument();

    public CancelCommand()
        : base("cancel", "Stop a batch, whichever process runs it. Its finished runs stay, and 'resume' can go on with the rest.")
    {
        Add(name);
        SetAction(Cancel);
    }

    private void Cancel(ParseResult line)
    {
        using var db = line.OpenWorkspace().Database.Connect();
        var batch = BatchFacts.Find(db, line.GetRequiredValue(name));
        var cancelled = Backlog.Cancel(db, batch.Id);
        Output.Notice(
            cancelled > 0 ? $"Cancelled the {cancelled} unfinished runs of {batch.Name}." : $"{batch.Name} has nothing left to cancel.");
    }
}
