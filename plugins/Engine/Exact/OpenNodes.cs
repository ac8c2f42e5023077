using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>
/// The nodes of a search that wait or are in a thread's hands. A thread follows a promising side down, and otherwise takes the best
/// node. With no tree yet, or with too many nodes for its memory, it takes the latest.
/// </summary>
internal sealed class OpenNodes(Search search)
{
    // A side is followed while its estimate lies within this share of the way from the best node's to the ceiling.
    private const double Plunge = 0.3;

    private readonly List<Node> waiting = [];
    private readonly List<Node> taken = [];
    private long bytes;
    private bool isStopped;

    public bool IsEmpty => waiting.Count == 0;

    /// <summary>While it is stopped, no node is given out.</summary>
    public void SetStopped(bool stopped)
    {
        lock (waiting)
        {
            isStopped = stopped;
            Monitor.PulseAll(waiting);
        }
    }

    /// <summary>Puts nodes in the place of one that was taken, the most promising last.</summary>
    public void Replace(Node? parent, params ReadOnlySpan<Node> children)
    {
        lock (waiting)
        {
            taken.RemoveAll(node => ReferenceEquals(node, parent));
            foreach (var child in children)
            {
                waiting.Add(child);
                bytes += child.Bytes;
            }

            Monitor.PulseAll(waiting);
        }
    }

    /// <summary>Waits for a node, and gives the least bound of all that are left. Null means that it is time to stop.</summary>
    /// <param name="child">The better side of the node that the thread has just split.</param>
    public Node? Take(Node? child, out long least)
    {
        lock (waiting)
        {
            for (DropClosed(); waiting.Count == 0 && taken.Count > 0 && !isStopped; DropClosed())
            {
                Monitor.Wait(waiting);
            }

            least = long.MaxValue;
            if (waiting.Count == 0 || isStopped)
            {
                return null;
            }

            var place = Choose(child);
            var node = waiting[place];
            waiting.RemoveAt(place);
            taken.Add(node);
            (bytes, least) = (bytes - node.Bytes, Math.Min(LeastBound(waiting), LeastBound(taken)));
            return node;
        }
    }

    private static long LeastBound(List<Node> nodes)
    {
        var least = long.MaxValue;
        foreach (var node in nodes)
        {
            least = Math.Min(least, node.Bound);
        }

        return least;
    }

    private int Choose(Node? child)
    {
        var (best, next) = (waiting.Count - 1, -1);
        if (bytes > search.Setup.Context.MemoryLimitBytes / 8 || search.Setup.Incumbent.Tree is null)
        {
            return best;
        }

        for (var i = waiting.Count - 1; i >= 0; i--)
        {
            // Among nodes that may reach the same whole cost, the latest is nearest to a tree.
            best = Math.Ceiling(waiting[i].Estimate - 0.05) < Math.Ceiling(waiting[best].Estimate - 0.05) ? i : best;
            next = ReferenceEquals(waiting[i], child) ? i : next;
        }

        var reach = waiting[best].Estimate + (Plunge * (FixedPoint.ToDouble(search.Ceiling) - waiting[best].Estimate));
        return next >= 0 && waiting[next].Estimate <= reach ? next : best;
    }

    private void DropClosed()
    {
        var (most, kept) = (search.MostCost, 0);
        for (var i = 0; i < waiting.Count; i++)
        {
            waiting[kept] = waiting[i];
            (kept, bytes) = waiting[i].Bound <= most ? (kept + 1, bytes) : (kept, bytes - waiting[i].Bytes);
        }

        waiting.RemoveRange(kept, waiting.Count - kept);
    }
}
