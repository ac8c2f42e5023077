namespace Workbench.Host.Planning;

/// <summary>A tree as it hangs from some of its vertices.</summary>
/// <param name="Order">The vertices by their distance from the roots.</param>
/// <param name="Parent">Each one's parent. A root is its own.</param>
internal sealed record Rooting(List<int> Order, int[] Parent)
{
    public static List<int>[] Neighbours(int vertices, IEnumerable<Edge> edges)
    {
        var neighbours = Enumerable.Range(0, vertices).Select(_ => new List<int>()).ToArray();
        foreach (var (u, v) in edges)
        {
            neighbours[u].Add(v);
            neighbours[v].Add(u);
        }

        return neighbours;
    }

    public static Rooting From(List<int>[] neighbours, IReadOnlyList<int> roots)
    {
        var (order, parent) = (roots.ToList(), new int[neighbours.Length]);
        Array.Fill(parent, -1);
        order.ForEach(root => parent[root] = root);
        for (var i = 0; i < order.Count; i++)
        {
            foreach (var next in neighbours[order[i]])
            {
                if (parent[next] < 0)
                {
                    parent[next] = order[i];
                    order.Add(next);
                }
            }
        }

        return new Rooting(order, parent);
    }
}
