using System.CommandLine;
using Workbench.Host.Scheduling.Remote;

namespace Workbench.Host.Cli;

/// <summary>Where runs happen, and how many at once.</summary>
internal sealed class ServeOptions
{
    public const int MostWorkers = 1024;

    private readonly Option<int?> workers = new("--workers")
    {
        Description = "Runs at once on this machine. Default: one for each core, fewer for runs with several threads.",
        HelpName = "N",
    };

    private readonly Option<string> queue = new("--queue")
    {
        Description =
            $"A PostgreSQL queue that several machines share. {EnvironmentVariables.Queue} keeps its password out of process lists.",
        HelpName = "ADDRESS",
    };

    public void AddTo(Command command)
    {
        command.Add(workers);
        command.Add(queue);
    }

    public int? Workers(ParseResult line) => line.Count(workers, MostWorkers);

    public QueueAddress? Queue(ParseResult line) => QueueAddress.From(line.GetValue(queue));
}
