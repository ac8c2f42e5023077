using System.CommandLine;
using Workbench.Host.Planning;
using Workbench.Host.Reports.Answers;

namespace Workbench.Host.Cli;

/// <summary>The file, the solver and its limits: what solve and what-if share.</summary>
internal sealed class PlanOptions
{
    private const int QuietMs = 500;
    private const int RedrawMs = 200;

    private readonly Argument<string> file = new("FILE")
    {
        Description = "Links, sites or a grid as CSV or .xlsx, or a benchmark file. - is standard input.",
    };

    private readonly Option<string> solver = new("--solver")
    {
        Description = "name[:key=value]… Default: branch-and-bound.",
        HelpName = "SPEC",
    };

    private readonly Option<int?> seed = new("--seed") { Description = "The solver's seed. Default: 1.", HelpName = "N" };
    private readonly InputOptions input;
    private readonly LimitOptions limits;

    public PlanOptions(Command command, params Option[] own)
    {
        command.Add(file);
        input = new InputOptions(command);
        Array.ForEach([.. own, solver, seed], command.Add);
        limits = new LimitOptions(command);
    }

    /// <summary>Does a planner's work, and shows its progress meanwhile.</summary>
    public static T Watch<T>(Planner planner, Func<Watcher, T> work, Func<CancellationToken>? stopCheck = null)
    {
        using var status = new StatusLine();
        var watcher = new Watcher(status.Notice) { StopCheck = stopCheck };
        string Line(PlanProgress now) =>
            $"{AnswerSummary.Progress(now, planner.Named)}  (Ctrl+C {(now.IsChecking ? "leaves it unverified" : "takes the best so far")})";
        var timer = new Timer(_ => status.Show(Line(watcher.Progress)), null, QuietMs, RedrawMs);
        try
        {
            return work(watcher);
        }
        finally
        {
            // This waits for a redraw that is under way, which would otherwise land in the answer.
            timer.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }
    }

    public PlanRequest Read(ParseResult line) => new(line.GetRequiredValue(file), input.Read(line))
    {
        Solver = line.GetValue(solver) ?? SoloSolver.DefaultSpec,
        Seed = line.GetValue(seed) ?? 1,
        Limits = limits.Read(line),
    };
}
