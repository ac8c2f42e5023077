using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>
/// Decides the edges that counting alone decides, by rules that only ever gain from one another: a full vertex takes no more, one
/// that needs all its edges takes them, no edge closes a cycle or joins two dead ends, and every bridge is built.
/// </summary>
internal sealed class Presolve
{
    private readonly WeightedEdge[] edges;
    private readonly Incidence around;
    private readonly bool[] isDecided;
    private readonly bool[] isLeaf;
    private readonly int[] least;
    private readonly int[] most;
    private readonly int[] open;
    private readonly DisjointSets parts;
    private readonly Marks changed;
    private readonly List<int> built = [];
    private bool failed;

    /// <summary>Takes the edges that a tree may use, each once. The instance has two vertices or more.</summary>
    public Presolve(Instance instance, WeightedEdge[] edges)
    {
        var n = instance.VertexCount;
        (this.edges, least, most, around) = (edges, new int[n], new int[n], Incidence.Of(n, edges));
        (isDecided, isLeaf, open, parts, changed) = (new bool[edges.Length], new bool[n], new int[n], new DisjointSets(n), new Marks(n));
        for (var v = 0; v < n; v++)
        {
            (least[v], most[v]) = (1, Math.Min(instance.Limits[v], n - 1));
            (open[v], isLeaf[v]) = (around[v].Length, most[v] == 1);
            changed.Add(v);
        }
    }

    /// <summary>Lets a vertex leave at most so many of its ports unused.</summary>
    public void LeaveFree(int vertex, int ports) => least[vertex] = Math.Max(least[vertex], most[vertex] - ports);

    /// <summary>
    /// What is left to decide once the first few edges are built, or null if no tree is left. The prices only steer a search.
    /// </summary>
    public Residue? Finish(int builtFirst, double[] prices)
    {
        for (var edge = 0; edge < builtFirst; edge++)
        {
            Build(edge);
        }

        for (var before = -1; before < built.Count && !failed;)
        {
            before = built.Count;
            DropCycles();
            Propagate();
            DropDeadEnds();
            BuildBridges();
            ShareSparePorts();
            Propagate();
        }

        return failed || !IsConnected() ? null : Collect(prices);
    }

    private void Build(int edge)
    {
        var (u, v, _) = edges[edge];
        Decide(edge);
        built.Add(edge);
        failed |= !parts.Join(u, v);
        (least[u], least[v], most[u], most[v]) = (least[u] - 1, least[v] - 1, most[u] - 1, most[v] - 1);
    }

    private void Decide(int edge)
    {
        var (u, v, _) = edges[edge];
        (isDecided[edge], open[u], open[v]) = (true, open[u] - 1, open[v] - 1);
        changed.Add(u);
        changed.Add(v);
    }

    private void Propagate()
    {
        while (changed.Count > 0 && !failed)
        {
            var v = changed[changed.Count - 1];
            changed.Remove(v);
            (least[v], most[v]) = (Math.Max(least[v], 0), Math.Min(most[v], open[v]));
            failed |= least[v] > most[v];
            var (none, all) = (most[v] == 0, least[v] == open[v]);
            foreach (var (_, edge) in (none || all) && open[v] > 0 ? around[v] : [])
            {
                if (!isDecided[edge] && none)
                {
                    Decide(edge);
                }
                else if (!isDecided[edge])
                {
                    Build(edge);
                }
            }
        }
    }

    private void DropCycles()
    {
        for (var e = 0; e < edges.Length; e++)
        {
            if (!isDecided[e] && parts.Find(edges[e].U) == parts.Find(edges[e].V))
            {
                Decide(e);
            }
        }
    }

    /// <summary>Two parts with one port each would be cut off from the rest.</summary>
    private void DropDeadEnds()
    {
        var ports = new int[most.Length];
        for (var v = 0; v < most.Length; v++)
        {
            ports[parts.Find(v)] += Math.Min(most[v], 2);
        }

        for (var e = 0; e < edges.Length && built.Count < most.Length - 2; e++)
        {
            if (!isDecided[e] && ports[parts.Find(edges[e].U)] == 1 && ports[parts.Find(edges[e].V)] == 1)
            {
                Decide(e);
            }
        }
    }

    /// <summary>No path leads through a vertex of limit 1, so the others must be joined without them.</summary>
    private void BuildBridges()
    {
        var (ends, ids, count) = (new Edge[edges.Length], new int[edges.Length], 0);
        for (var e = 0; e < edges.Length; e++)
        {
            var (u, v, _) = edges[e];
            if (!isDecided[e] && !isLeaf[u] && !isLeaf[v] && parts.Find(u) != parts.Find(v))
            {
                (ends[count], ids[count++]) = (new Edge(parts.Find(u), parts.Find(v)), e);
            }
        }

        var blocks = new Incidence(most.Length, ends.AsSpan(0, count)).Blocks();
        for (var block = 0; block < blocks.Count; block++)
        {
            if (blocks[block] is [var bridge])
            {
                Build(ids[bridge]);
            }
        }
    }

    /// <summary>A tree uses a known number of ports, so no vertex leaves more of its own unused than all of them do.</summary>
    private void ShareSparePorts()
    {
        long spare = -2 * (most.Length - 1 - built.Count);
        foreach (var ports in most)
        {
            spare += ports;
        }

        failed |= spare < 0;
        for (var v = 0; v < most.Length && !failed; v++)
        {
            if (most[v] - spare > least[v])
            {
                least[v] = (int)(most[v] - spare);
                changed.Add(v);
            }
        }
    }

    private bool IsConnected()
    {
        var (reached, joins) = (new DisjointSets(most.Length), 0);
        foreach (var edge in built)
        {
            joins += reached.Join(edges[edge].U, edges[edge].V) ? 1 : 0;
        }

        for (var e = 0; e < edges.Length; e++)
        {
            joins += !isDecided[e] && reached.Join(edges[e].U, edges[e].V) ? 1 : 0;
        }

        return joins == most.Length - 1;
    }

    private Residue Collect(double[] prices)
    {
        var (kept, free, count) = (new Marks(most.Length), new WeightedEdge[edges.Length], 0);
        for (var v = 0; v < most.Length; v++)
        {
            _ = open[v] > 0 && kept.Add(v);
        }

        foreach (var u in kept.Items)
        {
            foreach (var (v, edge) in around[u])
            {
                if (u < v && !isDecided[edge])
                {
                    free[count++] = new WeightedEdge(kept.PlaceOf(u), kept.PlaceOf(v), edges[edge].Cost);
                }
            }
        }

        var (terminals, fixedEdges) = (new Terminal[kept.Count], new WeightedEdge[built.Count]);
        var groups = Groups.BySet(parts, most.Length, kept.Items);
        for (var i = 0; i < terminals.Length; i++)
        {
            // A part's only vertex with open edges must take one.
            var (v, needed) = (kept[i], groups[groups.Of[i]].Length == 1 ? 1 : 0);
            terminals[i] = new Terminal(v, Math.Max(least[v], needed), most[v], prices[v]);
        }

        for (var i = 0; i < fixedEdges.Length; i++)
        {
            fixedEdges[i] = edges[built[i]];
        }

        return new Residue(terminals, groups, free.AsSpan(0, count), fixedEdges);
    }
}
