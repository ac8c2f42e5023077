using System.CommandLine;
using Workbench.Host.Authoring;

namespace Workbench.Host.Cli;

internal sealed class NewSolverCommand : Command
{
    private readonly Argument<string> name = new("NAME") { Description = "The solver's name, and that of its new folder." };

    public NewSolverCommand()
        : base("new-solver", "Write a small working solver project in C#, to make your own.")
    {
        Add(name);
        SetAction(Write);
    }

    private void Write(ParseResult line)
    {
        var solver = line.GetRequiredValue(name);
        var source = NewSolver.Write(".", solver);
        Output.Notice(
            $"""
            Wrote {source}. From this folder, build it and put it on the leaderboard:
              dotnet build {solver}
              workbench run --group demo --solver {solver} greedy branch-and-bound
            After each change, 'workbench test-solver {solver}' tries it on edge cases.
            """);
    }
}
