using System.CommandLine;
using Workbench.Host.Analysis.Comparing;
using Workbench.Host.Reports;

namespace Workbench.Host.Cli;

internal sealed class HistoryCommand : Command
{
    private readonly Argument<string> solver = new("SOLVER")
    {
        Description = "A solver's name, a SPEC, name@version, entry:ID or batch:NAME.",
    };
    private readonly SelectionOptions selection;
    private readonly FormatOption format = new();

    public HistoryCommand()
        : base("history", "List a solver's versions in order, with their points and where each got worse.")
    {
        Add(solver);
        selection = new SelectionOptions(this);
        Add(format);
        SetAction(List);
    }

    private void List(ParseResult line)
    {
        var (chosen, shape) = (selection.Read(line), format.Read(line));
        using var db = line.OpenWorkspace().Database.Connect();
        var steps = History.Load(db, line.GetValue(solver)!, chosen);
        Output.Table(HistoryTables.Versions(steps), shape);
        if (steps.Count == 0)
        {
            Output.Notice("It has no finished run among those selected.");
        }
        else if (steps.FindLast(step => step.Change?.Cost.Losses > 0) is { } worse)
        {
            Output.Notice(
                $"For every instance: workbench compare entry:{worse.Previous!.Id} entry:{worse.Standing.Entry.Id} --by-instance");
        }
    }
}
