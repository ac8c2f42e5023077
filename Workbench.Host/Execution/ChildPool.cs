using System.Collections.Concurrent;
using Workbench.Data;

namespace Workbench.Host.Execution;

/// <summary>Keeps warmed children between runs, since starting one costs thousands of times what a round trip does.</summary>
public sealed class ChildPool(int capacity) : IDisposable
{
    private readonly List<(string Path, SolverProcess Child)> idle = [];

    // How far a solver gets through its warm-up, if not to the end. Its real runs must still get their real statuses.
    private readonly ConcurrentDictionary<string, int> safeSteps = new();

    /// <summary>Runs an order in a child for that plugin and memory limit. Any thread may call it.</summary>
    /// <exception cref="PluginLoadException">The plugin does not load.</exception>
    /// <exception cref="OperationCanceledException">The run was abandoned.</exception>
    public RunResult Run(string pluginPath, RunOrder order, CancellationToken abandon)
    {
        var child = TakeIdle(pluginPath, order.Limits.MemoryMb) ?? StartWarm(pluginPath, order, abandon);
        var stopped = true;
        try
        {
            var result = child.Run(order, abandon);
            stopped = result.SolveMs >= order.Limits.Time.TotalMilliseconds;
            return result;
        }
        finally
        {
            (stopped || !child.CanServe ? child : PutBack(pluginPath, child))?.Dispose();
        }
    }

    public void Dispose()
    {
        lock (idle)
        {
            idle.ForEach(entry => entry.Child.Dispose());
            idle.Clear();
        }
    }

    private SolverProcess StartWarm(string pluginPath, RunOrder order, CancellationToken abandon)
    {
        var solver = $"{pluginPath} {string.Join(' ', order.Parameters)}";
        var child = new SolverProcess(pluginPath, order.Limits.MemoryMb);
        var taken = 0;
        try
        {
            child.Describe(abandon);
            for (var steps = child.IsProgram ? 0 : safeSteps.GetValueOrDefault(solver, WarmUp.Steps); taken < steps && child.CanServe;)
            {
                WarmUp.Take(taken++, child, order, abandon);
            }
        }
        catch
        {
            child.Dispose();
            throw;
        }

        if (child.CanServe)
        {
            return child;
        }

        child.Dispose();
        safeSteps[solver] = taken - 1;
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
