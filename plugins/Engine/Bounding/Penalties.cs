namespace Workbench.Engine;

/// <summary>What has been decided about a free edge.</summary>
internal enum Verdict : byte
{
    Free = 0,
    In = 1,
    Out = 2,
}

/// <summary>
/// Fixes edges by reduced cost. Forcing an edge into the relaxation's tree, or out of it, raises the bound by one exchange of
/// edges. Where that would pass the cutoff, the edge must stay as it is.
/// </summary>
internal sealed class Penalties(int mostParts, int mostEdges)
{
    private const int WorkPerEdge = 8;

    private readonly Dendrogram merges = new(mostParts);
    private readonly long[] order = new long[mostEdges];
    private readonly long[] heights = new long[mostParts];
    private readonly int[] links = new int[mostParts];
    private readonly int[] degrees = new int[mostParts];
    private readonly int[] edgeUp = new int[mostParts];
    private readonly int[] peeled = new int[mostParts];

    /// <summary>Judges every edge after an evaluation that left <paramref name="margin"/> to the threshold.</summary>
    public void Judge(Relaxation relaxation, long margin, Span<Verdict> verdicts)
    {
        var graph = relaxation.Graph;
        verdicts = verdicts[..graph.EdgeCount];
        verdicts.Fill(Verdict.Out);
        MergeInOrder(relaxation, verdicts);
        var rivals = KeepRivals(relaxation, margin, verdicts);
        RootTree(relaxation);
        FreeReplaceable(relaxation, margin, verdicts, order.AsSpan(0, rivals));
        relaxation.Work += WorkPerEdge * graph.EdgeCount;
    }

    private void MergeInOrder(Relaxation relaxation, Span<Verdict> verdicts)
    {
        var (graph, count) = (relaxation.Graph, 0);
        var keys = relaxation.Keys;
        foreach (var edge in relaxation.Tree)
        {
            verdicts[edge] = Verdict.In;
            if (graph.From[edge] == graph.To[edge])
            {
                edgeUp[graph.From[edge]] = edge;
            }
            else
            {
                order[count++] = keys[edge] + edge;
            }
        }

        Array.Sort(order, 0, count);
        merges.Reset(graph.InnerParts);
        foreach (var entry in order.AsSpan(0, count))
        {
            var edge = (int)(entry & ((1L << relaxation.PlaceBits) - 1));
            heights[merges.Join(graph.From[edge], graph.To[edge])] = keys[edge];
        }
    }

    /// <summary>Frees the edges outside the tree that are within the margin of the dearest edge that they could replace.</summary>
    private int KeepRivals(Relaxation relaxation, long margin, Span<Verdict> verdicts)
    {
        var (graph, count) = (relaxation.Graph, 0);
        var keys = relaxation.Keys;
        for (var edge = 0; edge < verdicts.Length; edge++)
        {
            if (verdicts[edge] == Verdict.In)
            {
                continue;
            }

            var (a, b) = (graph.From[edge], graph.To[edge]);
            var dearest = a == b ? keys[edgeUp[a]] : heights[merges.Join(a, b)];
            if ((keys[edge] - dearest) >> relaxation.PlaceBits <= margin)
            {
                verdicts[edge] = Verdict.Free;
                order[count++] = keys[edge] + edge;
            }
        }

        Array.Sort(order, 0, count);
        return count;
    }

    /// <summary>
    /// Peels the inner tree leaf by leaf. A part is peeled before its parent, and keeps the edge that leads there.
    /// </summary>
    private void RootTree(Relaxation relaxation)
    {
        var graph = relaxation.Graph;
        degrees.AsSpan(0, graph.InnerParts).Clear();
        edgeUp.AsSpan(0, graph.InnerParts).Clear();
        peeled.AsSpan(0, graph.InnerParts).Fill(int.MaxValue);
        foreach (var edge in relaxation.Tree[(graph.Parts - graph.InnerParts)..])
        {
            degrees[graph.From[edge]]++;
            degrees[graph.To[edge]]++;
            edgeUp[graph.From[edge]] ^= edge;
            edgeUp[graph.To[edge]] ^= edge;
        }

        for (int start = 0, clock = 0; start < graph.InnerParts; start++)
        {
            links[start] = start;
            for (var part = start; degrees[part] == 1;)
            {
                var edge = edgeUp[part];
                (degrees[part], peeled[part]) = (0, clock++);
                part ^= graph.From[edge] ^ graph.To[edge];
                degrees[part]--;
                edgeUp[part] ^= edge;
            }
        }
    }

    /// <summary>Takes the rivals cheapest first, so the first to span a tree edge is its best replacement.</summary>
    private void FreeReplaceable(Relaxation relaxation, long margin, Span<Verdict> verdicts, ReadOnlySpan<long> rivals)
    {
        var graph = relaxation.Graph;
        var keys = relaxation.Keys;
        foreach (var entry in rivals)
        {
            var rival = (int)(entry & ((1L << relaxation.PlaceBits) - 1));
            var (a, b) = (graph.From[rival], graph.To[rival]);
            if (a == b)
            {
                verdicts[edgeUp[a]] = Verdict.Free;
                continue;
            }

            for ((a, b) = (Unspanned(a), Unspanned(b)); a != b; a = Unspanned(a))
            {
                (a, b) = peeled[a] < peeled[b] ? (a, b) : (b, a);
                var edge = edgeUp[a];
                verdicts[edge] = (keys[rival] - keys[edge]) >> relaxation.PlaceBits <= margin ? Verdict.Free : Verdict.In;
                links[a] = graph.From[edge] ^ graph.To[edge] ^ a;
            }
        }
    }

    /// <summary>The nearest part towards the root whose edge up no rival has spanned yet.</summary>
    private int Unspanned(int part)
    {
        while (links[part] != part)
        {
            part = links[part] = links[links[part]];
        }

        return part;
    }
}
