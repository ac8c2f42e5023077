namespace Workbench.Engine.Local;

/// <summary>
/// Minimum spanning trees of a small connected set of edges under changing prices, by Borůvka's method. It compares weights to
/// about seven digits, so it only steers: no reported bound comes from it.
/// </summary>
internal sealed class CoreTree
{
    // A key is the top of a weight's bits over an edge's index, so that a minimum needs no branch and no two keys tie.
    private const int IndexBits = 26;
    private const long IndexMask = (1L << IndexBits) - 1;

    private readonly Edge[] edges;
    private readonly double[] costs;
    private readonly double cheapest;
    private readonly Link[] links;
    private readonly long[] least;
    private readonly int[] across;
    private readonly int[] label;

    public CoreTree(Instance instance, Edge[] edges)
    {
        var n = instance.VertexCount;
        (this.edges, links, Uses) = (edges, new Link[edges.Length], new int[edges.Length]);
        (least, across, label, Degrees) = (new long[n], new int[n], new int[n], new int[n]);

        // Taking the cheapest cost off them all keeps the digits that differ.
        costs = Array.ConvertAll(edges, edge => (double)instance.Cost(edge.U, edge.V));
        cheapest = costs.Min();
        costs = Array.ConvertAll(costs, cost => cost - cheapest);
    }

    /// <summary>How many trees each edge has been in.</summary>
    public int[] Uses { get; }

    /// <summary>The degrees in the latest tree.</summary>
    public int[] Degrees { get; }

    /// <summary>Finds the tree under prices that are not negative, and gives its cost without them.</summary>
    public double Solve(double[] prices)
    {
        var (edges, costs, links) = (this.edges, this.costs, this.links);
        for (var e = 0; e < edges.Length; e++)
        {
            var (u, v) = edges[e];
            links[e] = new Link((BitConverter.DoubleToInt64Bits(costs[e] + prices[u] + prices[v]) & ~IndexMask) | (uint)e, u, v);
        }

        Array.Clear(Degrees);
        var total = cheapest * (Degrees.Length - 1);
        for (int count = links.Length, components = Degrees.Length; count > 0; count = Contract(count))
        {
            total += TakeExits(count, components);
            components = Relabel(components);
        }

        return total;
    }

    // The ends of the edges are scattered, and the JIT makes no conditional move inside a loop.
    private static long Least(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    private double TakeExits(int count, int components)
    {
        var (least, across) = (this.least, this.across);
        least.AsSpan(0, components).Fill(long.MaxValue);
        var live = links.AsSpan(0, count);
        for (var i = 0; i < live.Length; i++)
        {
            var key = (live[i].Key & ~IndexMask) | (uint)i;
            least[live[i].U] = Least(least[live[i].U], key);
            least[live[i].V] = Least(least[live[i].V], key);
        }

        var total = 0.0;
        for (var c = 0; c < components; c++)
        {
            var exit = live[(int)(least[c] & IndexMask)];
            var other = exit.U ^ exit.V ^ c;

            // Of two components that chose each other, the first is the root and the second takes the edge.
            across[c] = least[other] == least[c] && c < other ? c : other;
            if (across[c] != c)
            {
                var e = (int)(exit.Key & IndexMask);
                total += costs[e];
                Uses[e]++;
                Degrees[edges[e].U]++;
                Degrees[edges[e].V]++;
            }
        }

        return total;
    }

    private int Relabel(int components)
    {
        var (across, label, roots) = (this.across, this.label, 0);
        for (var c = 0; c < components; c++)
        {
            label[c] = roots;
            roots += across[c] == c ? 1 : 0;
        }

        for (var c = 0; c < components; c++)
        {
            var root = across[c];
            while (across[root] != root)
            {
                root = across[root] = across[across[root]];
            }

            (across[c], label[c]) = (root, label[root]);
        }

        return roots;
    }

    private int Contract(int count)
    {
        var (label, kept) = (this.label, 0);
        var live = links.AsSpan(0, count);
        foreach (var link in live)
        {
            int u = label[link.U], v = label[link.V];
            live[kept] = new Link(link.Key, u, v);
            kept += u != v ? 1 : 0;
        }

        return kept;
    }

    private readonly record struct Link(long Key, int U, int V);
}
