namespace Workbench.Engine;

/// <summary>
/// Nested sets of inner parts that the recent trees nearly always spanned. A tree has at most |S| - 1 edges inside a set S, and
/// what it leaves of that is the set's slack. Sets are numbered so that each comes before those around it; the last holds all.
/// </summary>
internal sealed class TightSets(int mostParts, int mostEdges)
{
    private const float MostSlack = 0.2f;

    private readonly Dendrogram merges = new(mostParts);
    private readonly long[] order = new long[mostEdges];
    private readonly float[] slacks = new float[mostParts];
    private readonly int[] ranks = new int[mostParts];
    private readonly bool[] undecided = new bool[mostParts];
    private readonly int[] setOfMerge = new int[mostParts];
    private readonly int[] mergeOfSet = new int[mostParts];

    public int Count { get; private set; }

    /// <summary>The least set that holds both ends of each edge, or -1 for an edge to a leaf.</summary>
    public int[] SetOfEdge { get; } = new int[mostEdges];

    public float Slack(int set) => slacks[mergeOfSet[set]];

    /// <summary>The most edges that a tree has inside a set.</summary>
    public int Rank(int set) => ranks[mergeOfSet[set]];

    /// <summary>The next set around a set, or -1.</summary>
    public int Around(int set) => merges.Above[mergeOfSet[set]] is >= 0 and var above ? setOfMerge[above] : -1;

    /// <summary>Looks among the sets that Kruskal's method forms under the keys of the last evaluation.</summary>
    public void Find(Relaxation relaxation, float noise)
    {
        var (graph, shares, count) = (relaxation.Graph, relaxation.Problem.Shares, 0);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            SetOfEdge[edge] = -1;
            if (graph.From[edge] != graph.To[edge])
            {
                order[count++] = relaxation.Keys[edge] + edge;
            }
        }

        Array.Sort(order, 0, count);
        merges.Reset(graph.InnerParts);
        slacks.AsSpan(0, graph.InnerParts).Fill(1);
        ranks.AsSpan(0, graph.InnerParts).Fill(1);
        undecided.AsSpan(0, graph.InnerParts).Clear();
        foreach (var entry in order.AsSpan(0, count))
        {
            var edge = (int)(entry & ((1L << relaxation.PlaceBits) - 1));
            var merge = SetOfEdge[edge] = merges.Join(graph.From[edge], graph.To[edge]);
            slacks[merge] -= shares[edge];
            undecided[merge] |= Math.Min(shares[edge], 1 - shares[edge]) > noise;
        }

        Select();
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            SetOfEdge[edge] = SetOfEdge[edge] < 0 ? -1 : setOfMerge[SetOfEdge[edge]];
        }
    }

    /// <summary>Keeps a set only if it adds an undecided edge to those inside it: any other says nothing new.</summary>
    private void Select()
    {
        Count = 0;
        for (var merge = 0; merge < merges.Count; merge++)
        {
            var above = merges.Above[merge];
            var kept = above < 0 || (undecided[merge] && slacks[merge] < MostSlack);
            setOfMerge[merge] = kept ? Count : -1;
            if (kept)
            {
                mergeOfSet[Count++] = merge;
            }

            if (above >= 0)
            {
                slacks[above] += slacks[merge];
                ranks[above] += ranks[merge];
                undecided[above] |= undecided[merge] && !kept;
            }
        }

        for (var merge = merges.Count - 1; merge >= 0; merge--)
        {
            setOfMerge[merge] = setOfMerge[merge] >= 0 ? setOfMerge[merge] : setOfMerge[merges.Above[merge]];
        }
    }
}
