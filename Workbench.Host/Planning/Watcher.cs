using System.Diagnostics;
using Workbench.Data;

namespace Workbench.Host.Planning;

/// <summary>How far the work has come, in scaled units. <paramref name="Settled"/> counts sites, once a what-if study has begun.</summary>
public sealed record PlanProgress(TimeSpan Elapsed, long? Cost, long? Bound, int? Settled)
{
    /// <summary>Whether the solver has ended, and its certificate is being checked.</summary>
    public bool IsChecking { get; init; }
}

/// <summary>Keeps the progress of a <see cref="Planner"/> for another thread to show.</summary>
/// <param name="warn">Told what is doubtful about the solver, by one thread at a time.</param>
public sealed class Watcher(Action<string> warn)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private volatile PlanProgress latest = new(default, null, null, null);

    public PlanProgress Progress => latest with { Elapsed = Stopwatch.GetElapsedTime(started) };

    /// <summary>Asked as a check begins, for the token that stops it. A solve that was cut short is checked like any other.</summary>
    public Func<CancellationToken>? StopCheck { get; init; }

    internal void Warn(string text) => warn(text);

    internal void Note(Improvement step) => latest = latest with { Cost = step.Cost, Bound = step.Bound };

    internal CancellationToken NoteChecking()
    {
        latest = latest with { IsChecking = true };
        return StopCheck?.Invoke() ?? default;
    }

    internal void NoteSettled(int sites) => latest = latest with { Settled = sites };
}
