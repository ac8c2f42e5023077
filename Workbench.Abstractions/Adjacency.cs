namespace Workbench.Abstractions;

/// <summary>A sparse graph as compressed rows, each sorted by neighbour.</summary>
internal sealed class Adjacency(int[] starts, int[] neighbours, long[] costs)
{
    public long EdgeCount => neighbours.Length / 2;

    public static Adjacency FromEdges(ReadOnlySpan<WeightedEdge> edges, int n)
    {
        var starts = new int[n + 1];
        foreach (var edge in edges)
        {
            starts[edge.U + 1]++;
            starts[edge.V + 1]++;
        }

        for (var u = 0; u < n; u++)
        {
            starts[u + 1] += starts[u];
        }

        var next = starts[..n];
        var neighbours = new int[starts[n]];
        var costs = new long[starts[n]];
        foreach (var (u, v, cost) in edges)
        {
            (neighbours[next[u]], costs[next[u]++]) = (v, cost);
            (neighbours[next[v]], costs[next[v]++]) = (u, cost);
        }

        for (var u = 0; u < n; u++)
        {
            Array.Sort(neighbours, costs, starts[u], starts[u + 1] - starts[u]);
            for (var i = starts[u] + 1; i < starts[u + 1]; i++)
            {
                if (neighbours[i] == neighbours[i - 1])
                {
                    throw GivenTwice(u, neighbours[i]);
                }
            }
        }

        return new Adjacency(starts, neighbours, costs);
    }

    public static Adjacency FromMatrix(long[] matrix, int n)
    {
        var count = matrix.Length - matrix.AsSpan().Count(Instance.NoEdge);
        var (starts, neighbours, costs) = (new int[n + 1], new int[count], new long[count]);
        for (int u = 0, next = 0; u < n; starts[++u] = next)
        {
            for (var v = 0; v < n; v++)
            {
                if (matrix[(u * n) + v] != Instance.NoEdge)
                {
                    (neighbours[next], costs[next++]) = (v, matrix[(u * n) + v]);
                }
            }
        }

        return new Adjacency(starts, neighbours, costs);
    }

    public static ArgumentException GivenTwice(int u, int v) => new($"The edge {u}-{v} is given twice.");

    public ReadOnlySpan<int> Neighbours(int u) => neighbours.AsSpan(starts[u], starts[u + 1] - starts[u]);

    public ReadOnlySpan<long> Costs(int u) => costs.AsSpan(starts[u], starts[u + 1] - starts[u]);

    public long Cost(int u, int v)
    {
        var place = Neighbours(u).BinarySearch(v);
        return place >= 0 ? costs[starts[u] + place] : Instance.NoEdge;
    }

    public void CopyRow(int u, Span<long> row)
    {
        row.Fill(Instance.NoEdge);
        for (var i = starts[u]; i < starts[u + 1]; i++)
        {
            row[neighbours[i]] = costs[i];
        }
    }
}
