using System.CommandLine;
using Workbench.Host.Execution;
using Workbench.Host.Instances;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

/// <summary>The options that every command takes.</summary>
public static class CommonOptions
{
    public static Option<string> Database { get; } = new("--db")
    {
        Description = $"The results database. Default: {EnvironmentVariables.Database}, or else db/workbench.db.",
        HelpName = "PATH",
        Recursive = true,
    };

    public static Option<string[]> Plugins { get; } = new("--plugins")
    {
        Description = "A folder of solvers, besides ./plugins and the bundled ones. Repeat it for more.",
        HelpName = "DIR",
        Recursive = true,
    };

    public static Workspace OpenWorkspace(this ParseResult line) =>
        new(line.GetValue(Database), line.GetValue(Plugins) ?? [], Output.Notice);

    public static Argument<string> BatchArgument() => new("BATCH")
    {
        Description = "The batch's name or id, as 'workbench batches' lists it.",
    };

    public static Option<string> TargetGroup() => new("--group")
    {
        Description = "The group to add them to. It is made if it is new.",
        HelpName = "NAME",
        Required = true,
    };

    public static Option<bool> Verify() => new("--verify")
    {
        Description = "Ask the solver for a certificate of its bound, and check it, off the solver's clock.",
    };

    public static Option<string> NewBatchName() => new("--name")
    {
        Description = "The batch's name. Default: batch-1, batch-2, …",
        HelpName = "BATCH",
    };

    /// <summary>A repeatable option that also takes several values at once.</summary>
    public static Option<string[]> Many(string name, string helpName, string description, bool required = false) =>
        new(name) { Description = description, HelpName = helpName, AllowMultipleArgumentsPerToken = true, Required = required };

    /// <summary>The value of a counting option, or null if it was not given.</summary>
    /// <exception cref="InputException">It lies outside 1 to <paramref name="most"/>.</exception>
    public static int? Count(this ParseResult line, Option<int?> option, int most) => line.GetValue(option) switch
    {
        var count when count is null || (count >= 1 && count <= most) => count,
        var count => throw new InputException($"{option.Name} takes a number from 1 to {most}, not {count}."),
    };
}

/// <summary>The <c>--format</c> of a listing.</summary>
public sealed class FormatOption : Option<string>
{
    public FormatOption()
        : base("--format") => (Description, HelpName) = ("table (the default), csv, json, markdown or latex.", "FORMAT");

    public TableFormat Read(ParseResult line) =>
        line.GetValue(this) is { } word ? Keyword.Parse<TableFormat>(word, "format") : TableFormat.Table;
}

/// <summary>The limits of a run.</summary>
public sealed class LimitOptions
{
    private readonly Option<string> time = new("--time-limit")
    {
        Description = "Wall time for a run: 250ms, 15s, 2m, 1h. Default: 15s.",
        HelpName = "TIME",
    };
    private readonly Option<string> memory = new("--memory-limit")
    {
        Description = "Memory for a run: 512MB, 2GB. Default: 1024MB.",
        HelpName = "SIZE",
    };
    private readonly Option<int?> threads = new("--threads")
    {
        Description = "Threads that the solver may use. Default: 1.",
        HelpName = "N",
    };

    public LimitOptions(Command command)
    {
        command.Add(time);
        command.Add(memory);
        command.Add(threads);
    }

    public RunLimits Read(ParseResult line) => new(
        line.GetValue(time) is { } duration ? Quantities.ParseDuration(duration, time.Name) : RunLimits.Default.Time,
        line.GetValue(memory) is { } size ? Quantities.ParseMegabytes(size, memory.Name) : RunLimits.Default.MemoryMb,
        line.Count(threads, RunLimits.MostThreads) ?? RunLimits.Default.Threads);
}
