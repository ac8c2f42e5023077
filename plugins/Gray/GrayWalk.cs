using System.Numerics;
using System.Runtime.CompilerServices;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Gray;

/// <summary>
/// Walks G(m, k) = 0 G(m − 1, k), 1 G(m − 1, k − 1) reversed, with the first branch unrolled into a loop.
/// The cost, the degrees and the components follow each edge as it is added. Only a broken limit prunes a branch.
/// </summary>
internal sealed class GrayWalk<TVisitor>(MaskGraph graph, TVisitor visitor, CancellationToken cancellation)
    where TVisitor : struct, IGrayVisitor
{
    private readonly WeightedEdge[] edges = graph.Edges;
    private readonly ulong[] stars = graph.Stars;
    private readonly int[] limits = graph.Limits;

    // cuts[k][v]: with k edges still to choose, the edges that leave the component of v.
    private ulong[][] cuts = [];
    private TVisitor visitor = visitor;

    public ref TVisitor Visitor => ref visitor;

    /// <summary>Visits every subset within the limits, of a graph of two vertices or more. False if it was cancelled.</summary>
    public bool Run()
    {
        if (edges.Length < graph.TreeSize)
        {
            return true;
        }

        var open = MaskGraph.Lowest(edges.Length);
        for (var vertex = 0; vertex < stars.Length; vertex++)
        {
            open &= ~EdgesClosedAt(vertex, 0);
        }

        if (graph.TreeSize == 1)
        {
            visitor.Visit(0, 0, open, open, reversed: false);
            return true;
        }

        cuts = [.. stars.Select(_ => stars.ToArray())];
        Choose(graph.TreeSize, 0, 0, open, open, reversed: false);
        return !cancellation.IsCancellationRequested;
    }

    // Open edges lie below every chosen one and have a free port at both ends. Joining edges link two components, and there are
    // none once the chosen edges hold a cycle.
    private void Choose(int left, ulong chosen, long cost, ulong open, ulong joining, bool reversed)
    {
        if (left == 2)
        {
            ChooseLastTwo(chosen, cost, open, joining, reversed);
            return;
        }

        var (cut, nextCut) = (cuts[left], cuts[left - 1]);
        for (var options = open & ~MaskGraph.Lowest(left - 1); options != 0 && !cancellation.IsCancellationRequested;)
        {
            var place = Take(ref options, reversed);
            var (bit, (u, v, edgeCost)) = (1UL << place, edges[place]);
            ulong stillJoining = 0;
            if ((joining & bit) != 0)
            {
                stillJoining = joining & ~(cut[u] & cut[v]);
                Merge(cut, nextCut, place, cut[u] ^ cut[v]);
            }

            Choose(left - 1, chosen | bit, cost + edgeCost, OpenBelow(bit, u, v, chosen | bit, open), stillJoining, !reversed);
        }
    }

    // Nearly all the time is spent here. The last edge needs no components after it, and all its choices fit one word.
    private void ChooseLastTwo(ulong chosen, long cost, ulong open, ulong joining, bool reversed)
    {
        var cut = cuts[2];
        for (var options = open & ~1UL; options != 0;)
        {
            var place = Take(ref options, reversed);
            var (bit, (u, v, edgeCost)) = (1UL << place, edges[place]);
            var lastEdges = OpenBelow(bit, u, v, chosen | bit, open);
            var spanning = lastEdges & joining & ~(cut[u] & cut[v]) & AllIf((joining & bit) != 0);
            visitor.Visit(chosen | bit, cost + edgeCost, lastEdges, spanning, !reversed);
        }
    }

    // An edge leaves exactly the two components that it joins, so it tells which vertices get the merged cut.
    private static void Merge(ulong[] cut, ulong[] nextCut, int place, ulong merged)
    {
        for (var vertex = 0; vertex < cut.Length; vertex++)
        {
            nextCut[vertex] = cut[vertex] ^ ((cut[vertex] ^ merged) & (0 - ((cut[vertex] >> place) & 1)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref ulong options, bool reversed)
    {
        var place = reversed ? BitOperations.Log2(options) : BitOperations.TrailingZeroCount(options);
        options ^= 1UL << place;
        return place;
    }

    // The JIT compiles a conditional inside a loop to a jump, and these would often be mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AllIf(bool condition) => 0 - (ulong)Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong OpenBelow(ulong bit, int u, int v, ulong chosen, ulong open) =>
        open & (bit - 1) & ~(EdgesClosedAt(u, chosen) | EdgesClosedAt(v, chosen));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong EdgesClosedAt(int vertex, ulong chosen) =>
        stars[vertex] & AllIf(BitOperations.PopCount(chosen & stars[vertex]) >= limits[vertex]);
}
