using System.CommandLine;
using Workbench.Data;
using Workbench.Host.Analysis.Runs;
using Workbench.Host.Instances;
using Workbench.Host.Reports;
using Workbench.Host.Reports.Pictures;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

internal sealed class ShowCommand : Command
{
    private readonly Argument<long> run = new("RUN") { Description = "The run's number, from 'workbench runs'." };
    private readonly Option<bool> tree = new("--tree") { Description = "List the edges of its tree instead." };
    private readonly Option<bool> progress = new("--progress") { Description = "List its improvements over time instead." };
    private readonly Option<string> svg = new("--svg") { Description = "Draw its tree into this file too.", HelpName = "OUT" };
    private readonly Option<string> title = new("--title") { Description = "The picture's title.", HelpName = "TEXT" };
    private readonly FormatOption format = new();

    public ShowCommand()
        : base("show", "Show one run: how it ended, its times, counters and log, and its tree.")
    {
        Add(run);
        Add(tree);
        Add(progress);
        Add(svg);
        Add(title);
        Add(format);
        SetAction(Show);
    }

    private void Show(ParseResult line)
    {
        var shape = format.Read(line);
        using var db = line.OpenWorkspace().Database.Connect();
        var details = RunDetails.Load(db, line.GetValue(run));
        var part = (line.GetValue(tree), line.GetValue(progress)) switch
        {
            (true, true) => throw new InputException("--tree and --progress each list one table. Give one of them."),
            (true, _) => RunTables.Edges(details),
            (_, true) => RunTables.Progress(details),
            _ => null,
        };
        if (line.GetValue(svg) is { } picture)
        {
            OutputFile.Picture.RequireWritable(picture);
            File.WriteAllText(picture, TreePicture.Svg(InstanceStore.Load(db, details.Run.MemberId), details, line.GetValue(title)));
            Output.Notice($"Drew {picture}.");
        }

        Output.Table(part ?? (shape.IsForPrograms() ? RunTables.Whole(details) : RunTables.Facts(details)), shape);
        if (!details.Run.Status.IsFinished())
        {
            BatchesCommand.TellOfNeglect(BatchList.Unfinished(db).Where(batch => batch.Name == details.Run.Batch));
        }

        if (part is null && shape == TableFormat.Table)
        {
            Output.Result(
                writer => writer.Write(details.Log.Length > 0 ? $"\nlog\n---\n{TerminalText.Lines(details.Log.TrimEnd())}\n" : ""));
            if (details.Tree is not null)
            {
                Output.Notice("Add --tree for its edges, or --progress for its improvements.");
            }
        }
    }
}
