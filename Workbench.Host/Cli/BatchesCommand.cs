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

    /// <summary>Says which of the batches are going with nothing to serve them.</summary>
    public static void TellOfNeglect(IEnumerable<BatchSummary> batches) =>
        batches.Select(batch => batch.Neglect).OfType<string>().ToList().ForEach(Output.Notice);

    private void List(ParseResult line)
    {
        var chosen = format.Read(line);
        using var db = line.OpenWorkspace().Database.Connect();
        var batches = BatchList.All(db);
        Output.Table(Listings.Batches(batches), chosen);
        TellOfNeglect(batches);
    }
}
