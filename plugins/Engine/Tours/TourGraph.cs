using System.Runtime.CompilerServices;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// A complete graph whose trees are all paths, seen as a travelling salesman problem. One more city, at no cost from any other, closes
/// the path into a tour. Its edges to the leaves are fixed, and so are the required ones.
/// </summary>
internal sealed class TourGraph
{
    private const int Width = Candidates.Width;

    private readonly Instance instance;
    private readonly Ports ports;
    private readonly Candidate[] near;
    private readonly int[] counts;
    private readonly bool[] hasFixed;

    public TourGraph(Ports ports, Candidates candidates)
    {
        (this.ports, instance, Closer) = (ports, ports.Instance, ports.Room.Length);
        (near, counts, hasFixed, Prices) = (new Candidate[Count * Width], new int[Count], new bool[Count], new long[Count]);
        for (var v = 0; v < Closer; v++)
        {
            foreach (var edge in candidates.Of(v))
            {
                List(v, edge);
            }

            (hasFixed[v], Prices[v]) = (ports.Room[v] < 2, candidates.Prices[v] >> Proximity.TickBits);
        }

        // A path likes to end where a port is cheap.
        foreach (var end in Enumerable.Range(0, Closer).Where(v => ports.Spare > 0 && ports.IsOpen[v]).OrderBy(v => Prices[v]).Take(Width))
        {
            counts[end] = Math.Min(counts[end], Width - 1);
            List(end, new Candidate(Closer, 0));
            List(Closer, new Candidate(end, 0));
        }

        hasFixed[Closer] = true;
    }

    /// <summary>The added city, which is the last.</summary>
    public int Closer { get; }

    public int Count => Closer + 1;

    /// <summary>In whole units. They cancel in any exchange that leaves a tour, and only steer.</summary>
    public long[] Prices { get; }

    public static bool Fits(Ports ports) => ports.Instance.IsComplete && !ports.Limits.AsSpan().ContainsAnyExcept(1, 2);

    /// <summary>In rising order of reduced cost.</summary>
    public ReadOnlySpan<Candidate> Near(int v) => near.AsSpan(v * Width, counts[v]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int u, int v) => u == Closer || v == Closer ? 0 : instance.Cost(u, v);

    /// <summary>Whether an edge of a tour must stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFixed(int u, int v) => hasFixed[u] && hasFixed[v]
        && (Math.Max(u, v) == Closer ? ports.Limits[Math.Min(u, v)] == 1 : instance.IsRequired(u, v));

    /// <summary>The cities in the order of a legal tree.</summary>
    public int[] Order(Edge[] path)
    {
        var (order, others, degrees) = (new int[Count], new int[Closer], new int[Closer]);
        foreach (var (u, v) in path)
        {
            (others[u], others[v], degrees[u], degrees[v]) = (others[u] ^ v, others[v] ^ u, degrees[u] + 1, degrees[v] + 1);
        }

        (order[0], order[Closer]) = (Array.IndexOf(degrees, 1), Closer);
        for (var i = 1; i < Closer; i++)
        {
            order[i] = others[order[i - 1]] ^ (i > 1 ? order[i - 2] : 0);
        }

        return order;
    }

    public Edge[] Path(int[] order)
    {
        var (path, start) = (new Edge[Closer - 1], Array.IndexOf(order, Closer) + 1);
        for (var i = 0; i < path.Length; i++)
        {
            path[i] = new Edge(order[(start + i) % Count], order[(start + i + 1) % Count]);
        }

        return path;
    }

    private void List(int v, Candidate edge)
    {
        if (counts[v] < Width)
        {
            near[(v * Width) + counts[v]++] = edge;
        }
    }
}
