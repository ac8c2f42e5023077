namespace Workbench.Engine;

/// <summary>A legal tree of a complete graph in linear time, without a look at any cost.</summary>
internal static class InstantTree
{
    /// <summary>Hangs each vertex on the latest one with a free port. The limits must allow a tree.</summary>
    public static Edge[] Build(ReadOnlySpan<int> limits)
    {
        var (free, edges) = (limits.ToArray(), new List<Edge>(limits.Length - 1));
        var (open, leaves) = (new Stack<int>(), new Stack<int>());
        var spare = 0L;

        void Hang(int v)
        {
            edges.Add(new Edge(open.Peek(), v));
            spare--;
            free[v]--;
            if (--free[open.Peek()] == 0)
            {
                open.Pop();
            }
        }

        for (var v = 0; v < limits.Length; v++)
        {
            if (limits[v] == 1)
            {
                leaves.Push(v);
            }
            else
            {
                if (open.Count > 0)
                {
                    Hang(v);
                }

                open.Push(v);
                spare += free[v];
            }

            // A leaf waits rather than take the last port while vertices remain to be hung.
            while (leaves.Count > 0 && spare > (v == limits.Length - 1 ? 0 : 1))
            {
                Hang(leaves.Pop());
            }
        }

        return limits.Length == 2 ? [new Edge(0, 1)] : [.. edges];
    }
}
