using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>A vertex of the instance that still has open edges, with the least and the most of them that it takes.</summary>
internal readonly record struct Terminal(int Vertex, int Least, int Most, double Price);

/// <summary>
/// What one search has to decide. Built edges have merged the vertices into parts, which the open edges must join into a tree.
/// Inside the search a vertex is a place in <see cref="Terminals"/>, and costs count in grains above the cheapest open edge.
/// </summary>
internal sealed class Residue
{
    private readonly long baseCost;

    /// <summary>Takes open edges whose ends are in rising order, as is the list by its first ends.</summary>
    public Residue(Terminal[] terminals, Groups parts, ReadOnlySpan<WeightedEdge> open, WeightedEdge[] built)
    {
        (Terminals, Parts, Ends, Costs, Built) = (terminals, parts, new Edge[open.Length], new long[open.Length], built);
        (LeastCost, Grain) = Measure(open);
        for (var e = 0; e < open.Length; e++)
        {
            (Ends[e], Costs[e]) = (new Edge(open[e].U, open[e].V), (open[e].Cost - LeastCost) / Grain);
        }

        baseCost = LeastCost * EdgesNeeded;
        foreach (var edge in built)
        {
            baseCost += edge.Cost;
        }

        (Around, Anchors) = (new Incidence(terminals.Length, Ends), new int[terminals.Length]);
        var hanging = new List<Edge>();
        for (var v = 0; v < terminals.Length; v++)
        {
            Anchors[v] = IsLeaf(v) ? CheapestAt(v) : -1;
            if (Anchors[v] >= 0)
            {
                hanging.Add(Ends[Anchors[v]]);
            }
        }

        Anchored = new Incidence(terminals.Length, [.. hanging]);
    }

    public Terminal[] Terminals { get; }

    public Groups Parts { get; }

    /// <summary>As edges of the instance.</summary>
    public WeightedEdge[] Built { get; }

    public Edge[] Ends { get; }

    public long[] Costs { get; }

    public Incidence Around { get; }

    /// <summary>The cheapest edge of each leaf under the prices, and -1 for any other vertex.</summary>
    public int[] Anchors { get; }

    /// <summary>The graph of the anchors.</summary>
    public Incidence Anchored { get; }

    public long LeastCost { get; }

    /// <summary>Where the costs of edges go in tens, so do those of trees.</summary>
    public long Grain { get; }

    public int VertexCount => Terminals.Length;

    public int EdgesNeeded => Math.Max(0, Parts.Count - 1);

    /// <summary>Whether a vertex is the only port of its part, so that no path leads through it.</summary>
    public bool IsLeaf(int vertex) => Terminals[vertex].Most == 1 && Parts[Parts.Of[vertex]].Length == 1;

    /// <summary>An edge's cost with the prices of its ends, in grains.</summary>
    public double Key(int edge) => Costs[edge] + ((Terminals[Ends[edge].U].Price + Terminals[Ends[edge].V].Price) / Grain);

    /// <summary>The most that the open edges cost in a tree that costs at most so much in all.</summary>
    public Int128 Ceiling(long cost) => FixedPoint.Of(cost < baseCost ? -1 : (cost - baseCost) / Grain);

    /// <summary>The least that a whole tree costs, given a bound on its open edges.</summary>
    public long Floor(Int128 bound) => (long)Int128.Clamp(baseCost + ((Int128)FixedPoint.Ceiling(bound) * Grain), 0, Instance.NoEdge);

    /// <summary>The built edges and some open ones, as edges of the instance.</summary>
    public Edge[] Complete(ReadOnlySpan<int> chosen)
    {
        var tree = new Edge[Built.Length + chosen.Length];
        for (var i = 0; i < tree.Length; i++)
        {
            tree[i] = i < Built.Length ? new Edge(Built[i].U, Built[i].V) : Original(chosen[i - Built.Length]);
        }

        return tree;
    }

    /// <summary>The open edges among some of the instance's.</summary>
    public int[] OpenAmong(ReadOnlySpan<Edge> edges)
    {
        var (places, open) = (new int[Built.Length + EdgesNeeded + 1], new List<int>());
        for (var v = 0; v < VertexCount; v++)
        {
            places[Terminals[v].Vertex] = v + 1;
        }

        foreach (var (u, v) in edges)
        {
            if (places[u] > 0 && places[v] > 0 && Around.Between(places[u] - 1, places[v] - 1) is >= 0 and var edge)
            {
                open.Add(edge);
            }
        }

        return [.. open];
    }

    public Edge Original(int edge) => new(Terminals[Ends[edge].U].Vertex, Terminals[Ends[edge].V].Vertex);

    private static (long Least, long Grain) Measure(ReadOnlySpan<WeightedEdge> edges)
    {
        var (least, grain) = (Instance.MaxCost, 0L);
        foreach (var edge in edges)
        {
            least = Math.Min(least, edge.Cost);
        }

        for (var i = 0; i < edges.Length && grain != 1; i++)
        {
            for (var rest = edges[i].Cost - least; rest != 0;)
            {
                (grain, rest) = (rest, grain % rest);
            }
        }

        return (least, Math.Max(grain, 1));
    }

    private int CheapestAt(int leaf)
    {
        var best = -1;
        foreach (var (other, edge) in Around[leaf])
        {
            best = !IsLeaf(other) && (best < 0 || Key(edge) < Key(best)) ? edge : best;
        }

        return best;
    }
}
