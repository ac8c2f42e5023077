using System.CommandLine;
using Workbench.Host.Reports;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

internal sealed class BatchesCommand : Command
{
    private readonly FormatOption format = new();

    public BatchesCommand()
        : base("batches", "List the batches and how far each has come.")
    {
        Add(format);
        SetAction(List);
    }

    private void List(ParseResult line)
    {
        var chosen = format.Read(line);
        using var db = line.OpenWorkspace().Database.Connect();
        Output.Table(Listings.Batches(BatchList.All(db)), chosen);
    }
}
