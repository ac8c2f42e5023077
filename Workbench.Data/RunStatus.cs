namespace Workbench.Data;

/// <summary>Where a run stands. The finished ones are listed in order of precedence: a run takes the first that fits.</summary>
public enum RunStatus : byte
{
    Queued,
    Running,
    Cancelled,
    Skipped,
    Invalid,
    Optimal,
    Infeasible,
    MemoryLimit,
    Crashed,
    TimeLimit,
    Feasible,
    NoSolution,
}

public static class RunStatuses
{
    /// <summary>The words for the statuses in SQL, JSON and on screen, in the order of <see cref="RunStatus"/>.</summary>
    public static IReadOnlyList<string> Words => Spelled;

    private static string[] Spelled { get; } =
    [
        "queued", "running", "cancelled", "skipped", "invalid", "optimal", "infeasible", "memory-limit", "crashed", "time-limit",
        "feasible", "no-solution",
    ];

    public static string Word(this RunStatus status) => Spelled[(int)status];

    public static RunStatus Parse(string word) =>
        Array.IndexOf(Spelled, word) is var place and >= 0 ? (RunStatus)place : throw new FormatException($"'{word}' is no status.");

    public static bool IsFinished(this RunStatus status) => status >= RunStatus.Skipped;

    /// <summary>The status that people see: a refuted run no longer counts as proved. The results view does the same.</summary>
    public static RunStatus Shown(this RunStatus status, bool refuted) => status switch
    {
        RunStatus.Optimal when refuted => RunStatus.Feasible,
        RunStatus.Infeasible when refuted => RunStatus.NoSolution,
        _ => status,
    };
}
