using System.CommandLine;
using Workbench.Data;
using Workbench.Host.Planning;
using Workbench.Host.Reports.Answers;

namespace Workbench.Host.Cli;

internal sealed class SolveCommand : Command
{
    private readonly Option<string> format = new("--format")
    {
        Description = "answer, table, csv, json, geojson, kml, dot, markdown or latex. Default: table where the sites have names, "
            + "else answer.",
        HelpName = "FORMAT",
    };

    private readonly Option<bool> verbose = new("--verbose") { Description = "Show the solver's log and counters too." };
    private readonly PlanFiles files = new();
    private readonly PlanOptions plan;

    public SolveCommand()
        : base("solve", "Find the cheapest network for one file, as in: solve links.csv --limits ports.csv --svg plan.svg")
    {
        plan = new PlanOptions(this, [.. files.Options, format]);
        Add(verbose);
        SetAction(Solve);
    }

    private static void ShowLog(RunResult result)
    {
        var counters = result.Counters.Select(counter => $"{counter.Key}: {counter.Value}");
        foreach (var text in counters.Prepend(result.Log.TrimEnd()).Where(text => text.Length > 0))
        {
            Output.Notice(text);
        }
    }

    private int Solve(ParseResult line)
    {
        AnswerFormat? asked = line.GetValue(format) is { } word ? Keyword.Parse<AnswerFormat>(word, "format") : null;
        var request = plan.Read(line);
        files.RequireWritable(line, request);
        using var planner = new Planner(line.OpenWorkspace().Catalog, request);
        Output.Notice(planner.Read.Account);
        var chosen = asked ?? AnswerWriter.DefaultFor(planner.Named);
        AnswerWriter.RequireFit(planner.Named, chosen);

        using var interrupt = new Interrupt();
        var answer = PlanOptions.Watch(planner, watcher => planner.Solve(watcher, interrupt.Token));
        Output.Result(output => AnswerWriter.Write(answer, chosen, output));
        if (line.GetValue(verbose) || answer.Status == RunStatus.Crashed)
        {
            ShowLog(answer.Result);
        }

        Output.Notice(string.Join('\n', AnswerSummary.Lines(answer, interrupt.Token.IsCancellationRequested)));
        files.Write(line, planner, answer);
        return answer.Exists ? ExitCode.Done : ExitCode.Failed;
    }
}
