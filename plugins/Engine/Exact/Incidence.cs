namespace Workbench.Engine.Exact;

/// <summary>One end of an edge: the vertex at its other end, and the edge's place in its list.</summary>
internal readonly record struct Link(int Other, int Edge);

/// <summary>The edges at each vertex of a graph.</summary>
internal sealed class Incidence
{
    private readonly int[] starts;
    private readonly Link[] links;

    public Incidence(int vertices, ReadOnlySpan<Edge> edges)
    {
        (VertexCount, starts, links) = (vertices, new int[vertices + 2], new Link[2 * edges.Length]);
        foreach (var (u, v) in edges)
        {
            starts[u + 2]++;
            starts[v + 2]++;
        }

        for (var v = 0; v < vertices; v++)
        {
            starts[v + 2] += starts[v + 1];
        }

        for (var e = 0; e < edges.Length; e++)
        {
            var (u, v) = edges[e];
            links[starts[u + 1]++] = new Link(v, e);
            links[starts[v + 1]++] = new Link(u, e);
        }
    }

    public int VertexCount { get; }

    public ReadOnlySpan<Link> this[int vertex] => links.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);

    public static Incidence Of(int vertices, ReadOnlySpan<WeightedEdge> edges)
    {
        var ends = new Edge[edges.Length];
        for (var e = 0; e < ends.Length; e++)
        {
            ends[e] = new Edge(edges[e].U, edges[e].V);
        }

        return new Incidence(vertices, ends);
    }

    /// <summary>The edge between two vertices, or -1.</summary>
    public int Between(int u, int v)
    {
        foreach (var (other, edge) in this[u])
        {
            if (other == v)
            {
                return edge;
            }
        }

        return -1;
    }

    /// <summary>Whether two steps along the edges often lead to the same place, as they do among points in a plane.</summary>
    public bool HasShortCycles()
    {
        const int Samples = 24;
        const double LeastRepeats = 0.35;
        var (reached, walks, repeats) = (new Marks(VertexCount), 0, 0);
        for (var start = 0; start < VertexCount; start += 1 + (VertexCount / Samples), reached.Clear())
        {
            foreach (var (near, _) in this[start])
            {
                repeats += reached.Add(near) ? 0 : 1;
                foreach (var (far, _) in this[near])
                {
                    (walks, repeats) = far == start ? (walks, repeats) : (walks + 1, repeats + (reached.Add(far) ? 0 : 1));
                }
            }
        }

        return repeats >= LeastRepeats * walks;
    }

    /// <summary>Groups the edges into blocks: two edges share a block if a cycle holds both. A block of one edge is a bridge.</summary>
    public Groups Blocks()
    {
        var (blockOf, count) = (new int[links.Length / 2], 0);
        var (depths, lows, cursors) = (new int[VertexCount], new int[VertexCount], starts[..VertexCount]);
        var (path, entries, waiting, waitingCount) = (new int[VertexCount + 1], new int[VertexCount + 1], new int[blockOf.Length], 0);
        for (var root = 0; root < VertexCount; root++)
        {
            var depth = depths[root] == 0 ? depths[root] = lows[root] = 1 : 0;
            for ((path[1], entries[1]) = (root, -1); depth > 0;)
            {
                var v = path[depth];
                if (cursors[v] < starts[v + 1])
                {
                    var (other, edge) = links[cursors[v]++];
                    if (edge != entries[depth] && depths[other] < depth)
                    {
                        waiting[waitingCount++] = edge;
                        if (depths[other] == 0)
                        {
                            depth++;
                            (path[depth], entries[depth], depths[other], lows[other]) = (other, edge, depth, depth);
                        }

                        lows[v] = Math.Min(lows[v], depths[other]);
                    }
                }
                else if (--depth > 0)
                {
                    lows[path[depth]] = Math.Min(lows[path[depth]], lows[v]);
                    for (var closed = lows[v] < depth; !closed; count += closed ? 1 : 0)
                    {
                        blockOf[waiting[--waitingCount]] = count;
                        closed = waiting[waitingCount] == entries[depth + 1];
                    }
                }
            }
        }

        return new Groups(count, blockOf);
    }
}
