using System.Collections.Concurrent;
using Workbench.Data;
using Workbench.Host.Execution.Platforms;

namespace Workbench.Host.Execution;

/// <summary>
/// Does runs that are to be compared. It keeps warmed children between them, since starting one costs thousands of times what a round
/// trip does, and keeps runs that go on at once out of each other's way.
/// </summary>
public sealed class ChildPool(int capacity) : IDisposable
{
    /// <summary>A plugin has loaded before it gets here, so a slow load means a busy machine, which must not pause a batch.</summary>
    private static readonly TimeSpan LongestLoad = TimeSpan.FromMinutes(2);

    private readonly List<(string Path, SolverProcess Child)> idle = [];
    private readonly ScratchDisk disk = new();

    // What is left of a solver's warm-up, if it has not survived some step. Its real runs must still get their real statuses.
    private readonly ConcurrentDictionary<string, WarmUp> warmUps = new();

    /// <summary>Runs an order in a child for that plugin and memory limit. Any thread may call it.</summary>
    /// <exception cref="PluginLoadException">The plugin does not load, or the scratch disk has no room for it.</exception>
    /// <exception cref="OperationCanceledException">The run was abandoned.</exception>
    public RunResult Run(string pluginPath, RunOrder order, CancellationToken abandon) =>
        disk.Share(lookAtDisk => Attempt(pluginPath, order, lookAtDisk, abandon), abandon);

    public void Dispose()
    {
        lock (idle)
        {
            idle.ForEach(entry => entry.Child.Dispose());
            idle.Clear();
        }
    }

    private RunResult Attempt(string pluginPath, RunOrder order, Action lookAtDisk, CancellationToken abandon)
    {
        var child = TakeIdle(pluginPath, order.Limits.MemoryMb) ?? StartWarm(pluginPath, order, abandon);
        using var cores = Platform.Current.ShareCores(child.Process, order.Limits.Threads);
        var ended = false;
        try
        {
            child.Watchdog.Observe(usage =>
            {
                cores?.Review(usage.Cpu ?? default);
                lookAtDisk();
            });
            var result = child.Run(order, abandon);
            ended = true;
            return Remarks.OnCores(result, order.Limits.Threads);
        }
        finally
        {
            child.Watchdog.Observe(null);
            (ended && child.CanServe ? PutBack(pluginPath, child) : child)?.Dispose();
        }
    }

    private SolverProcess StartWarm(string pluginPath, RunOrder order, CancellationToken abandon)
    {
        var solver = $"{pluginPath} {string.Join(' ', order.Parameters)}";
        var child = new SolverProcess(pluginPath, order.Limits.MemoryMb) { LoadTimeout = LongestLoad };
        WarmUp? milder;
        try
        {
            child.Describe(abandon);
            milder = child.IsProgram ? null : warmUps.GetValueOrDefault(solver, WarmUp.Whole).Take(child, order, abandon);
        }
        catch
        {
            child.Dispose();
            throw;
        }

        if (milder is null)
        {
            return child;
        }

        child.Dispose();
        warmUps[solver] = milder;
        return StartWarm(pluginPath, order, abandon);
    }

    private SolverProcess? TakeIdle(string pluginPath, int memoryMb)
    {
        lock (idle)
        {
            for (int place; (place = idle.FindLastIndex(entry => entry.Path == pluginPath && entry.Child.MemoryMb == memoryMb)) >= 0;)
            {
                var child = idle[place].Child;
                idle.RemoveAt(place);
                if (!child.Process.HasExited)
                {
                    return child;
                }

                child.Dispose();
            }

            return null;
        }
    }

    /// <summary>Gives the child that no longer fits in the pool, if any.</summary>
    private SolverProcess? PutBack(string pluginPath, SolverProcess child)
    {
        lock (idle)
        {
            idle.Add((pluginPath, child));
            if (idle.Count <= capacity)
            {
                return null;
            }

            var oldest = idle[0].Child;
            idle.RemoveAt(0);
            return oldest;
        }
    }
}
