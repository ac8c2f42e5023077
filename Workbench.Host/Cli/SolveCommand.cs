using System.CommandLine;
using System.Diagnostics;
using Workbench.Data;
using Workbench.Host.Planning;
using Workbench.Host.Reports.Answers;
using Workbench.Host.Reports.Pictures;

namespace Workbench.Host.Cli;

internal sealed class SolveCommand : Command
{
    private const int QuietMs = 500;
    private const int RedrawMs = 200;

    private readonly Argument<string> file = new("FILE")
    {
        Description = "Links, sites or a grid as CSV or .xlsx, or a benchmark file. - is standard input.",
    };
    private readonly Option<string> svg = new("--svg") { Description = "Draw the answer into this file.", HelpName = "OUT" };
    private readonly Option<string> format = new("--format")
    {
        Description = "answer, table, csv, json, geojson, dot, markdown or latex. Default: table where the sites have names, "
            + "else answer.",
        HelpName = "FORMAT",
    };

    private readonly Option<string> solver = new("--solver")
    {
        Description = "name[:key=value]… Default: branch-and-bound.",
        HelpName = "SPEC",
    };
    private readonly Option<int?> seed = new("--seed") { Description = "The solver's seed. Default: 1.", HelpName = "N" };
    private readonly Option<bool> verbose = new("--verbose") { Description = "Show the solver's log and counters too." };
    private readonly InputOptions input;
    private readonly LimitOptions limits;

    public SolveCommand()
        : base("solve", "Find the cheapest network for one file, as in: solve links.csv --limits ports.csv --svg plan.svg")
    {
        Add(file);
        input = new InputOptions(this);
        Add(svg);
        Add(format);
        Add(solver);
        Add(seed);
        limits = new LimitOptions(this);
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

    private static void Draw(Answer answer, string path)
    {
        if (answer.Network is { } network)
        {
            File.WriteAllText(path, TreePicture.Svg(network, AnswerSummary.Verdict(answer)));
        }

        Output.Notice(answer.Network is null ? $"There is nothing to draw, so {path} was not written." : $"Drew {path}.");
    }

    private int Solve(ParseResult line)
    {
        AnswerFormat? asked = line.GetValue(format) is { } word ? Keyword.Parse<AnswerFormat>(word, "format") : null;
        var picture = line.GetValue(svg);
        if (picture is not null)
        {
            OutputFile.Picture.RequireWritable(picture);
        }

        var request = new PlanRequest(line.GetRequiredValue(file), input.Read(line))
        {
            Solver = line.GetValue(solver) ?? SoloSolver.DefaultSpec,
            Seed = line.GetValue(seed) ?? 1,
            Limits = limits.Read(line),
        };
        using var planner = new Planner(line.OpenWorkspace().Catalog, request);
        Output.Notice(planner.Summary);
        var chosen = asked ?? AnswerWriter.DefaultFor(planner.Named);
        AnswerWriter.RequireFit(planner.Named, chosen);

        using var interrupt = new Interrupt();
        var answer = Watch(planner, interrupt.Token);
        Output.Result(output => AnswerWriter.Write(answer, chosen, output));
        if (line.GetValue(verbose) || answer.Status == RunStatus.Crashed)
        {
            ShowLog(answer.Result);
        }

        Output.Notice(string.Join('\n', AnswerSummary.Lines(answer, interrupt.Token.IsCancellationRequested)));
        if (picture is not null)
        {
            Draw(answer, picture);
        }

        return answer.Exists ? ExitCode.Done : ExitCode.Failed;
    }

    /// <summary>Solves, and shows the cost and the bound as they move.</summary>
    private static Answer Watch(Planner planner, CancellationToken finishEarly)
    {
        var (started, latest, gate) = (Stopwatch.GetTimestamp(), default(Improvement), new Lock());
        using var status = new StatusLine();
        var timer = new Timer(_ => status.Show($"{Progress()}  (Ctrl+C takes the best so far)"), null, QuietMs, RedrawMs);
        try
        {
            return planner.Solve(Note, status.Notice, finishEarly);
        }
        finally
        {
            // This waits for a redraw that is under way, which would otherwise land in the answer.
            timer.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }

        void Note(Improvement step)
        {
            lock (gate)
            {
                latest = step;
            }
        }

        string Progress()
        {
            lock (gate)
            {
                return AnswerSummary.Progress(
                    Stopwatch.GetElapsedTime(started), latest.Cost, latest.Bound, planner.Named.Instance.Decimals);
            }
        }
    }
}
