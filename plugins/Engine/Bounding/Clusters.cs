namespace Workbench.Engine;

/// <summary>Nested groups of vertices that lie apart from the rest. Each is numbered before the one around it.</summary>
internal sealed class Clusters
{
    public const int None = -1;

    private const int LeastSize = 4;

    // The edge that joins a cluster to the rest is at least this many times as long as its own longest.
    private const double LeastSeparation = 1.3;

    /// <summary>Takes the edges of a minimum spanning tree, cheapest first.</summary>
    public Clusters(WeightedEdge[] tree)
    {
        var n = tree.Length + 1;
        var (merges, sizes, clusterOfMerge, count) = (new Dendrogram(n), new int[n], new int[n], 0);
        (OfVertex, Around) = (new int[n], new int[n]);
        merges.Reset(n);
        Array.Fill(OfVertex, None);
        foreach (var (u, v, _) in tree)
        {
            var merge = merges.Join(u, v);
            (OfVertex[u], OfVertex[v]) = (OfVertex[u] == None ? merge : OfVertex[u], OfVertex[v] == None ? merge : OfVertex[v]);
        }

        for (var merge = 0; merge < tree.Length - 1; merge++)
        {
            sizes[merges.Above[merge]] += ++sizes[merge];
        }

        for (var merge = 0; merge < tree.Length - 1; merge++)
        {
            var above = merges.Above[merge];
            var apart = tree[above].Cost - tree[0].Cost > LeastSeparation * (tree[merge].Cost - tree[0].Cost);
            clusterOfMerge[merge] = apart && sizes[merge] + 1 >= LeastSize ? count++ : None;
        }

        clusterOfMerge[tree.Length - 1] = None;
        for (var merge = tree.Length - 2; merge >= 0; merge--)
        {
            var outer = clusterOfMerge[merges.Above[merge]];
            if (clusterOfMerge[merge] == None)
            {
                clusterOfMerge[merge] = outer;
            }
            else
            {
                Around[clusterOfMerge[merge]] = outer;
            }
        }

        Around = Around[..count];
        for (var v = 0; v < n; v++)
        {
            OfVertex[v] = clusterOfMerge[OfVertex[v]];
        }
    }

    public static Clusters Of(Instance instance) =>
        new([.. Toolkit.SpanningTree.Minimum(instance)!.Select(e => new WeightedEdge(e.U, e.V, instance.Cost(e.U, e.V))).OrderBy(e => e.Cost)]);

    /// <summary>The least cluster that holds each vertex, or <see cref="None"/>.</summary>
    public int[] OfVertex { get; }

    public int[] Around { get; }
}
