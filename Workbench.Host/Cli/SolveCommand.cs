using System.CommandLine;
using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Reading;

namespace Workbench.Host.Cli;

internal sealed class SolveCommand : Command
{
    private readonly Argument<string> file = new("FILE") { Description = "The instance, or - for standard input." };
    private readonly Option<string> solver = new("--solver") { Description = "name[:key=value]… Default: branch-and-bound.", HelpName = "SPEC" };
    private readonly Option<int?> seed = new("--seed") { Description = "The solver's seed. Default: 1.", HelpName = "N" };
    private readonly Option<int?> degree = new("--degree") { Description = "One limit for every vertex.", HelpName = "K" };
    private readonly Option<bool> tour = new("--tour") { Description = "Find the shortest tour." };
    private readonly LimitOptions limits;

    public SolveCommand()
        : base("solve", "Find the cheapest network for one file. Opens no database.")
    {
        Add(file);
        Add(solver);
        Add(seed);
        Add(degree);
        Add(tour);
        limits = new LimitOptions(this);
        SetAction(Solve);
    }

    private int Solve(ParseResult line)
    {
        using var solo = new SoloSolver(line.OpenWorkspace().Catalog, line.GetValue(solver) ?? SoloSolver.DefaultSpec, limits.Read(line));
        var instance = InstanceReader.Read(line.GetRequiredValue(file), new ReadOptions { Degree = line.GetValue(degree), Tour = line.GetValue(tour) }).Named.Instance;
        using var interrupt = new Interrupt();
        var result = solo.Solve(instance, line.GetValue(seed) ?? 1, null, Output.Notice, interrupt.Token);
        Output.Notice($"{result.Log}{result.Status.Word()} cost {result.Cost} bound {result.Bound} in {result.SolveMs} ms. {result.Message}");
        Output.Result(output => output.WriteLine(result.Cost is { } cost ? Units.Format(cost, instance.Decimals) : "-1"));
        return result.Cost is null ? ExitCode.Failed : ExitCode.Done;
    }
}
