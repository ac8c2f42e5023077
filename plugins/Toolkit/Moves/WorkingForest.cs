using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench.Toolkit.Moves;

/// <summary>A forest within the degree limits, with a journal of its changes so that they can be taken back.</summary>
internal sealed class WorkingForest
{
    public const int None = LinkCutForest.None;

    // Each edge is the arcs 2e and 2e + 1, one in the list of each end.
    private readonly Arc[] arcs;
    private readonly Instance instance;
    private readonly int[] firstArc;
    private readonly int[] limits;
    private readonly int[] free;
    private readonly Stack<int> unusedArcs = [];
    private readonly List<Change> journal = [];

    public WorkingForest(Instance instance, ReadOnlySpan<Edge> edges)
    {
        var n = instance.VertexCount;
        this.instance = instance;
        (arcs, firstArc, Paths) = (new Arc[2 * (n - 1)], new int[n], new LinkCutForest(n));
        (limits, free) = (instance.Limits.ToArray(), instance.Limits.ToArray());
        Array.Fill(firstArc, None);
        for (var arc = arcs.Length - 2; arc >= 0; arc -= 2)
        {
            arcs[arc].To = None;
            unusedArcs.Push(arc);
        }

        foreach (var (u, v) in edges)
        {
            Attach(u, v, instance.Cost(u, v));
        }
    }

    public LinkCutForest Paths { get; }

    public long Cost { get; private set; }

    public int Components => unusedArcs.Count + 1;

    /// <summary>How many links and cuts it has made: a measure of time that is the same on every machine.</summary>
    public long Work { get; private set; }

    /// <summary>The changes since the last <see cref="Commit"/>, oldest first.</summary>
    public ReadOnlySpan<Change> Journal => CollectionsMarshal.AsSpan(journal);

    public bool HasFreePort(int v) => free[v] > 0;

    public bool IsRequired(int u, int v) => instance.IsRequired(u, v);

    public int Limit(int v) => limits[v];

    public int Degree(int v) => limits[v] - free[v];

    /// <summary>The start of a vertex's list of arcs, which ends at <see cref="None"/>.</summary>
    public int FirstArc(int v) => firstArc[v];

    public ref readonly Arc this[int arc] => ref arcs[arc];

    /// <summary>An arc of the edge between two vertices, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int u, int v)
    {
        const int LongList = 8;
        (u, v) = Degree(u) > LongList && Degree(v) < Degree(u) ? (v, u) : (u, v);
        var arc = firstArc[u];
        while (arc != None && arcs[arc].To != v)
        {
            arc = arcs[arc].Next;
        }

        return arc;
    }

    /// <summary>Joins two components at vertices with free ports.</summary>
    public void Add(int u, int v, long cost)
    {
        Attach(u, v, cost);
        journal.Add(new Change(u, v, cost, Added: true));
    }

    public void Remove(int u, int v) => journal.Add(new Change(u, v, Detach(u, v), Added: false));

    /// <summary>Takes changes back until the journal has the given length.</summary>
    public void RollBack(int length)
    {
        for (var last = journal.Count - 1; last >= length; last--)
        {
            var (u, v, cost, added) = journal[last];
            if (added)
            {
                Detach(u, v);
            }
            else
            {
                Attach(u, v, cost);
            }
        }

        CollectionsMarshal.SetCount(journal, length);
    }

    public void Commit() => journal.Clear();

    public Edge[] Edges()
    {
        var edges = new Edge[(arcs.Length / 2) - unusedArcs.Count];
        for (int arc = 0, count = 0; arc < arcs.Length; arc += 2)
        {
            if (arcs[arc].To != None)
            {
                edges[count++] = new Edge(arcs[arc + 1].To, arcs[arc].To);
            }
        }

        return edges;
    }

    private void Attach(int u, int v, long cost)
    {
        var arc = unusedArcs.Pop();
        List(arc, u, v, cost);
        List(arc + 1, v, u, cost);

        // A required edge is the heaviest on a path only if all are required.
        Paths.Link(u, v, IsRequired(u, v) ? 0 : cost + 1);
        Cost += cost;
        Work++;
    }

    private long Detach(int u, int v)
    {
        var arc = Find(u, v) & ~1;
        Unlist(arc);
        Unlist(arc + 1);
        arcs[arc].To = None;
        unusedArcs.Push(arc);
        Paths.Cut(u, v);
        Cost -= arcs[arc].Cost;
        Work++;
        return arcs[arc].Cost;
    }

    private void List(int arc, int from, int to, long cost)
    {
        var next = firstArc[from];
        arcs[arc] = new Arc { To = to, Next = next, Previous = None, Cost = cost };
        if (next != None)
        {
            arcs[next].Previous = arc;
        }

        firstArc[from] = arc;
        free[from]--;
    }

    private void Unlist(int arc)
    {
        var (from, previous, next) = (arcs[arc ^ 1].To, arcs[arc].Previous, arcs[arc].Next);
        (previous == None ? ref firstArc[from] : ref arcs[previous].Next) = next;
        if (next != None)
        {
            arcs[next].Previous = previous;
        }

        free[from]++;
    }

    public struct Arc
    {
        public long Cost;
        public int To, Next, Previous;
    }

    public readonly record struct Change(int U, int V, long Cost, bool Added);
}
