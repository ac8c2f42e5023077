using System.Runtime.ExceptionServices;

namespace Workbench.Engine;

/// <summary>
/// One depth-first pass that looks for every improving tree within a guess. Its threads share a stack of open nodes.
/// </summary>
internal sealed class Search(Goal goal, long mostBytes, long mostWork)
{
    public const long Unlimited = long.MaxValue / 2;

    // Starting threads pays only on a search of some size.
    private const int NodesAlone = 4;

    private readonly List<Node> open = [];
    private long bytes;
    private int busy;
    private bool abandoned;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns whether the pass was completed, rather than stopped by its limit on memory or work.</summary>
    public bool Run(Node root, Worker[] workers)
    {
        Push(root);
        var lastWork = workers[0].Work + mostWork;
        Serve(workers[0], NodesAlone, lastWork);
        var threads = new Thread[open.Count == 0 || abandoned ? 0 : workers.Length - 1];
        for (var i = 0; i < threads.Length; i++)
        {
            var worker = workers[i + 1];
            threads[i] = new Thread(() => Serve(worker, Unlimited, Unlimited)) { IsBackground = true };
            threads[i].Start();
        }

        Serve(workers[0], Unlimited, lastWork);
        foreach (var thread in threads)
        {
            thread.Join();
        }

        failure?.Throw();
        return !abandoned;
    }

    private void Serve(Worker worker, long mostNodes, long lastWork)
    {
        try
        {
            for (long served = 0; served < mostNodes && Take() is { } node; served++)
            {
                var (first, second) = worker.Expand(node, goal);
                lock (open)
                {
                    Push(second);
                    Push(first);
                    busy--;
                    abandoned |= bytes > mostBytes || (worker.Work > lastWork && open.Count > 0);
                    Monitor.PulseAll(open);
                }

                worker.Interlude?.Invoke();
            }
        }
        catch (Exception exception)
        {
            lock (open)
            {
                (failure, abandoned) = (failure ?? ExceptionDispatchInfo.Capture(exception), true);
                Monitor.PulseAll(open);
            }
        }
    }

    private void Push(Node? node)
    {
        if (node is not null)
        {
            open.Add(node);
            bytes += node.Problem.Bytes;
        }
    }

    /// <summary>Waits for an open node. Null means that the pass is over.</summary>
    private Node? Take()
    {
        lock (open)
        {
            while (open.Count == 0 && busy > 0 && !abandoned)
            {
                Monitor.Wait(open);
            }

            if (open.Count == 0 || abandoned)
            {
                return null;
            }

            var node = open[^1];
            open.RemoveAt(open.Count - 1);
            (bytes, busy) = (bytes - node.Problem.Bytes, busy + 1);
            return node;
        }
    }
}
