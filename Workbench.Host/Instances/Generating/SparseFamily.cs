using Workbench.Toolkit;

namespace Workbench.Host.Instances.Generating;

/// <summary>
/// Random sparse graphs. A legal tree is hidden among the edges, priced like any other, so that one always exists.
/// </summary>
internal static class SparseFamily
{
    public static WeightedEdge[] Edges(Recipe recipe, int[] limits, SplitMix random)
    {
        var edges = new WeightedEdge[recipe.ListedCosts];
        var taken = new HashSet<Edge>(edges.Length);
        foreach (var (u, v) in recipe.AllowInfeasible ? [] : LegalTree(limits, ref random))
        {
            Add(u, v);
        }

        while (taken.Count < edges.Length)
        {
            Add(random.Next(limits.Length), random.Next(limits.Length));
        }

        return edges;

        void Add(int u, int v)
        {
            if (u != v && taken.Add(new Edge(Math.Min(u, v), Math.Max(u, v))))
            {
                edges[taken.Count - 1] = new WeightedEdge(u, v, random.Between(1, recipe.MaxCost));
            }
        }
    }

    /// <summary>Vertices with one port join last, so that the growing tree never runs out of free ports.</summary>
    private static List<Edge> LegalTree(int[] limits, ref SplitMix random)
    {
        var (tree, open, free) = (new List<Edge>(), new List<int>(), limits.ToArray());
        foreach (var vertex in InstanceGenerator.Permutation(limits.Length, ref random).OrderBy(v => limits[v] == 1))
        {
            if (open.Count > 0)
            {
                var place = random.Next(open.Count);
                tree.Add(new Edge(open[place], vertex));
                free[vertex]--;
                if (--free[open[place]] == 0)
                {
                    open[place] = open[^1];
                    open.RemoveAt(open.Count - 1);
                }
            }

            if (free[vertex] > 0)
            {
                open.Add(vertex);
            }
        }

        return tree;
    }
}
