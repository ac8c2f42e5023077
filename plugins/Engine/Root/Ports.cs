using Workbench.Toolkit;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// What the limits and the required edges leave to decide. A vertex is a leaf if its limit is 1 and it has no required edge, full
/// if required edges take all its ports, and otherwise open. Every edge that is not required has an open end, and no full one.
/// </summary>
internal sealed class Ports
{
    // In ticks. It exceeds every cost, so that a minimum tree joins all other vertices before it touches a leaf.
    private const long LeafPrice = 1L << (41 + Proximity.TickBits);

    public Ports(Instance instance)
    {
        var n = instance.VertexCount;
        (Instance, Limits, Room, PartOf, IsOpen) = (instance, new int[n], new int[n], new int[n], new bool[n]);
        for (var v = 0; v < n; v++)
        {
            Spare += Room[v] = Limits[v] = Math.Min(instance.Limits[v], n - 1);
        }

        Spare -= 2L * (n - 1);
        var joined = new DisjointSets(n);
        Required = Weigh(instance.Required);
        foreach (var (u, v, _) in Required)
        {
            joined.Join(u, v);
            Room[u]--;
            Room[v]--;
        }

        for (var v = 0; v < n; v++)
        {
            IsOpen[v] = Room[v] > 0 && Limits[v] > 1;
            PartOf[v] = !IsLeaf(v) && joined.Find(v) == v ? InnerParts++ : 0;
        }

        Parts = InnerParts;
        for (var v = 0; v < n; v++)
        {
            PartOf[v] = IsLeaf(v) ? Parts++ : PartOf[joined.Find(v)];
        }
    }

    public Instance Instance { get; }

    public WeightedEdge[] Required { get; }

    /// <summary>The limits, with none above what a star needs.</summary>
    public int[] Limits { get; }

    /// <summary>The ports that the required edges leave to each vertex.</summary>
    public int[] Room { get; }

    public bool[] IsOpen { get; }

    /// <summary>The ports that every tree leaves free.</summary>
    public long Spare { get; }

    /// <summary>The components of the required edges. Those from <see cref="InnerParts"/> on are the leaves.</summary>
    public int[] PartOf { get; }

    public int Parts { get; }

    public int InnerParts { get; }

    public bool IsLeaf(int v) => Limits[v] == 1 && Room[v] == 1;

    /// <summary>Whether a tree could hold this edge besides the required ones.</summary>
    public bool Allow(int u, int v) => (IsOpen[u] || IsOpen[v]) && Room[u] > 0 && Room[v] > 0 && PartOf[u] != PartOf[v];

    /// <summary>Whether a tree keeps the limits, or at least those of the vertices that are not open.</summary>
    public bool Admit(ReadOnlySpan<Edge> tree, bool openToo = true)
    {
        var degrees = new int[Room.Length];
        bool Overloads(int v) => ++degrees[v] > Limits[v] && (openToo || !IsOpen[v]);
        foreach (var (u, v) in tree)
        {
            if (Overloads(u) || Overloads(v))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The cheapest tree that holds the required edges, takes no other at a full vertex, and keeps the leaves as leaves.</summary>
    public Edge[]? MinimumTree(Proximity proximity, CancellationToken cancellation)
    {
        var prices = new long[Room.Length];
        for (var v = 0; v < prices.Length; v++)
        {
            prices[v] = IsOpen[v] ? 0 : IsLeaf(v) ? LeafPrice : Proximity.Hidden;
        }

        var tree = SpanningTree.Minimum(proximity, prices, cancellation);
        return tree is not null && Admit(tree, openToo: false) ? tree : null;
    }

    public WeightedEdge[] Weigh(ReadOnlySpan<Edge> edges)
    {
        var weighed = new WeightedEdge[edges.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            weighed[i] = new WeightedEdge(edges[i].U, edges[i].V, Instance.Cost(edges[i].U, edges[i].V));
        }

        return weighed;
    }

    /// <summary>Each allowed edge of a list once, in the order of the lower ends.</summary>
    public WeightedEdge[] Distinct(ReadOnlySpan<WeightedEdge> edges)
    {
        var n = Room.Length;
        var (last, before, seenFrom) = (new int[n], new int[edges.Length + 1], new int[n]);
        for (var e = 1; e <= edges.Length; e++)
        {
            ref var head = ref last[Math.Min(edges[e - 1].U, edges[e - 1].V)];
            (before[e], head) = (head, e);
        }

        var (distinct, count) = (new WeightedEdge[edges.Length], 0);
        for (var u = 0; u < n; u++)
        {
            for (var e = last[u]; e > 0; e = before[e])
            {
                var v = Math.Max(edges[e - 1].U, edges[e - 1].V);
                if (seenFrom[v] != u + 1 && Allow(u, v))
                {
                    (seenFrom[v], distinct[count++]) = (u + 1, new WeightedEdge(u, v, edges[e - 1].Cost));
                }
            }
        }

        return distinct[..count];
    }
}
