using System.Runtime.InteropServices;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading;

/// <summary>Gathers the links of a file. One may be given again, in either direction, but only at the same cost.</summary>
internal sealed class EdgeList(Origin origin, CostScale scale, int expected = 0)
{
    private const int Repeated = -1;

    private readonly List<WeightedEdge> edges = new(expected);
    private readonly List<int> lines = new(expected);
    private bool hasLoop;

    public void Add(int u, int v, long rawCost, int line)
    {
        if (u == v)
        {
            if (!hasLoop)
            {
                origin.Notice($"links from a vertex to itself were left out, the first on {origin.Place(line)}");
            }

            hasLoop = true;
            return;
        }

        edges.Add(new WeightedEdge(Math.Min(u, v), Math.Max(u, v), rawCost));
        lines.Add(line);
        origin.RequireSize(line, 0, edges.Count);
    }

    /// <summary>Gives every vertex a new number.</summary>
    public void Renumber(int[] numbers)
    {
        foreach (ref var edge in CollectionsMarshal.AsSpan(edges))
        {
            var (u, v) = (numbers[edge.U], numbers[edge.V]);
            edge = new WeightedEdge(Math.Min(u, v), Math.Max(u, v), edge.Cost);
        }
    }

    /// <exception cref="InputException">A link has two costs.</exception>
    public Instance Build(int n, IReadOnlyList<string>? names)
    {
        scale.Settle(edges.Select(edge => edge.Cost));
        foreach (ref var edge in CollectionsMarshal.AsSpan(edges))
        {
            edge = edge with { Cost = scale.Scaled(edge.Cost) };
        }

        MarkRepeats(n, names);
        edges.RemoveAll(edge => edge.U == Repeated);
        return Instance.FromEdges(CollectionsMarshal.AsSpan(edges), new int[n], scale.Decimals);
    }

    /// <summary>Chains the edges by their lower end, which finds repeats in linear time and with no hash table.</summary>
    private void MarkRepeats(int n, IReadOnlyList<string>? names)
    {
        var (first, next, seen) = (new int[n], new int[edges.Count], new int[n]);
        Array.Fill(first, -1);
        Array.Fill(seen, -1);
        for (var i = edges.Count - 1; i >= 0; i--)
        {
            (next[i], first[edges[i].U]) = (first[edges[i].U], i);
        }

        for (var u = 0; u < n; u++)
        {
            for (var i = first[u]; i >= 0; i = next[i])
            {
                var (_, v, cost) = edges[i];
                var earlier = seen[v];
                if (earlier < 0 || edges[earlier].U != u)
                {
                    seen[v] = i;
                    continue;
                }

                edges[i] = edges[earlier].Cost == cost ? edges[i] with { U = Repeated } : throw origin.Error(
                    lines[i],
                    $"the link between {VertexLabels.Pair(names, u, v)} costs {scale.Show(cost)} here, and "
                    + $"{scale.Show(edges[earlier].Cost)} on {origin.Place(lines[earlier])}. Keep one of the two.");
            }
        }
    }
}
