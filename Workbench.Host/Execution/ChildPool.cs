using System.Collections.Concurrent;
using Workbench.Data;

namespace Workbench.Host.Execution;

/// <summary>Keeps warmed children between runs, since starting one costs thousands of times what a round trip does.</summary>
public sealed class ChildPool(int capacity) : IDisposable
{
    private static readonly TimeSpan WarmUpTime = TimeSpan.FromMilliseconds(200);

    private readonly List<(string Path, SolverProcess Child)> idle = [];

    // Solvers that did not come back from their warm-up. Their real runs must still get their real statuses.
    private readonly ConcurrentDictionary<string, bool> leftCold = new();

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

    /// <summary>Seven vertices whose cheapest edges all meet one of them, so that the limits bind.</summary>
    private static Problem WarmUpProblem()
    {
        const int Size = 7;
        var costs = new long[Size * Size];
        for (var i = 0; i < costs.Length; i++)
        {
            var (u, v) = Math.DivRem(i, Size);
            costs[i] = (10 * Math.Min(u, v)) + (((u * v) + u + v) * 7 % 23) + 1;
        }

        return Problem.Of(Instance.FromMatrix(costs, [2, 2, 3, 2, 1, 2, 3], 0));
    }

    private SolverProcess StartWarm(string pluginPath, RunOrder order, CancellationToken abandon)
    {
        var solver = $"{pluginPath} {string.Join(' ', order.Parameters)}";
        var child = new SolverProcess(pluginPath, order.Limits.MemoryMb);
        try
        {
            child.Describe(abandon);
            if (child.IsProgram || leftCold.ContainsKey(solver))
            {
                return child;
            }

            child.Run(new RunOrder(WarmUpProblem(), order.Parameters, 1, order.Limits with { Time = WarmUpTime }), abandon);
            if (child.CanServe)
            {
                child.Compile(abandon);
            }

            if (child.CanServe)
            {
                return child;
            }
        }
        catch
        {
            child.Dispose();
            throw;
        }

        child.Dispose();
        leftCold[solver] = true;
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
