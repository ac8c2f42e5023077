using System.CommandLine;
using Workbench.Data;
using Workbench.Host.Analysis.Runs;
using Workbench.Host.Instances;
using Workbench.Host.Reports;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

internal sealed class RunsCommand : Command
{
    private const int ScreenRows = 50;

    private readonly Option<string[]> groups = CommonOptions.Many("--group", "GLOB", "Only in these groups.");
    private readonly Option<string[]> solvers = CommonOptions.Many(
        "--solver", "SPEC", "Only of these: a name, a spec, name@version or entry:ID.");
    private readonly Option<string> batch = new("--batch") { Description = "Only in this batch.", HelpName = "BATCH" };
    private readonly Option<string> instance = new("--instance")
    {
        Description = "Only on instances with such a name.",
        HelpName = "GLOB",
    };
    private readonly Option<string> status = new("--status")
    {
        Description = $"One of {string.Join(", ", RunStatuses.Words)}.",
        HelpName = "STATUS",
    };
    private readonly Option<string> sort = new("--sort")
    {
        Description = $"Sort by one of {string.Join(", ", RunSort.Names)}. Default: the newest first.",
        HelpName = "COLUMN",
    };
    private readonly Option<bool> descending = new("--descending") { Description = "With --sort, put the greatest first." };
    private readonly Option<int?> limit = new("--limit")
    {
        Description = $"At most this many. Default: {ScreenRows} in a plain table, and all in the other formats.",
        HelpName = "N",
    };

    private readonly Option<int?> page = new("--page") { Description = "Which page of that many, from 1.", HelpName = "N" };
    private readonly FormatOption format = new();

    public RunsCommand()
        : base("runs", "List the stored runs, the newest first.")
    {
        foreach (var option in new Option[] { groups, solvers, batch, instance, status, sort, descending, limit, page, format })
        {
            Add(option);
        }

        SetAction(List);
    }

    private void List(ParseResult line)
    {
        var (shape, number) = (format.Read(line), line.Count(page, int.MaxValue));
        var size = line.Count(limit, int.MaxValue) ?? (shape == TableFormat.Table || number is not null ? ScreenRows : null);
        var offset = ((number ?? 1) - 1L) * (size ?? 0);
        var filter = new RunFilter
        {
            Groups = line.GetValue(groups) ?? [],
            Solvers = line.GetValue(solvers) ?? [],
            Batch = line.GetValue(batch),
            Instance = line.GetValue(instance),
            Status = line.GetValue(status) is { } word ? Keyword.Parse<RunStatus>(word, "status") : null,
            Sort = line.GetValue(sort) is { } column ? new RunSort(column, line.GetValue(descending)) : null,
        };
        using var db = line.OpenWorkspace().Database.Connect();
        var hasMore = false;
        var rows = RunList.Stream(db, filter, size + 1L, offset).TakeWhile((_, place) => !(hasMore = place == size))
            .Select(RunTables.Cells);
        Output.Result(writer => TableWriter.Write(RunTables.Columns, rows, shape, writer));
        BatchesCommand.TellOfNeglect(BatchList.Unfinished(db));
        if (hasMore)
        {
            Output.Notice($"There are more. --page {(number ?? 1) + 1L} shows the next, and --limit N sets how many.");
        }
    }
}
