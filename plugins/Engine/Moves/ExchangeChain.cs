using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// A variable-depth search in the manner of Lin and Kernighan. An open vertex, one with a free port, takes a candidate edge. If
/// that overloads the far end or closes a cycle, another edge goes, and the vertex that it frees is the next open one. The chain
/// may start by cutting the tree in two, and it keeps the cheapest whole tree that it passes through. Where all limits are 2 its
/// steps within one part are Lin–Kernighan's 2-opt moves, and those across the parts are Or-opt's moves of a segment.
/// </summary>
internal sealed partial class ExchangeChain(Instance instance, WorkingForest forest, Candidates candidates)
{
    private const int None = WorkingForest.None;

    // Keeps a step at a hub as quick as any other.
    private const int ArcsSeen = 6;

    // The gap lies in priced free ports and in edges that the minimum tree under the prices shuns, so chains start only there.
    private const long NegligibleAlpha = 1L << (Proximity.TickBits - 2);

    private readonly long[] prices = candidates.Prices;
    private readonly Step[][] stepsAt =
        [.. Enumerable.Range(0, ChainEffort.MaxDepth).Select(_ => new Step[Candidates.Width * (ArcsSeen + 1)])];

    private ChainEffort effort = ChainEffort.Thorough;

    // The journal's length when the chain began.
    private int start;

    // The best tree so far is the journal up to this length, plus the closing edge if there is one.
    private int bestLength;
    private long bestCost;
    private WeightedEdge? closing;

    private bool Improved => bestLength > start;

    /// <summary>Makes the tree cheaper by one chain from a vertex and returns true, or leaves it as it was.</summary>
    public bool Improve(int v, ChainEffort allowed)
    {
        effort = allowed;
        (bestCost, start, bestLength, closing) = (forest.Cost, forest.Journal.Length, forest.Journal.Length, null);
        if (forest.HasFreePort(v))
        {
            Extend(v, None, 0);
            forest.RollBack(bestLength);
        }

        // Taking changes back reorders the lists, so the edges are read first.
        Span<Candidate> edges = stackalloc Candidate[ArcsSeen];
        var count = 0;
        for (var arc = forest.FirstArc(v); arc != None && count < ArcsSeen; arc = forest[arc].Next)
        {
            edges[count++] = new Candidate(forest[arc].To, forest[arc].Cost);
        }

        foreach (var (neighbour, cost) in edges[..count])
        {
            if (!Improved && candidates.Alpha(v, neighbour, cost) > NegligibleAlpha && CanGoOn(v, neighbour, forest.Cost - cost))
            {
                forest.Remove(v, neighbour);
                Extend(v, neighbour, 0);
                forest.RollBack(bestLength);
            }
        }

        if (closing is { } edge)
        {
            forest.Add(edge.U, edge.V, edge.Cost);
        }

        return Improved;
    }

    /// <summary>
    /// Goes on from an open vertex. While the tree is cut in two, the anchor is another vertex that the chain has left with a free
    /// port; otherwise it is none. Unless it has met a better tree, it leaves the forest as it found it.
    /// </summary>
    private void Extend(int open, int anchor, int depth)
    {
        KeepIfBest(open, anchor);
        if (depth == effort.Depth)
        {
            return;
        }

        var length = forest.Journal.Length;
        var steps = ListSteps(open, anchor, stepsAt[depth]);
        for (var tries = effort.TriesAt(depth); tries > 0 && !steps.IsEmpty; steps = steps[1..])
        {
            ref readonly var step = ref BringBestToFront(steps);
            if (Allows(open, step))
            {
                if (step.Dropped.U != None)
                {
                    forest.Remove(step.Dropped.U, step.Dropped.V);
                }

                forest.Add(open, step.Added.Vertex, step.Added.Cost);
                Extend(step.Open, step.Anchor, depth + 1);
                if (Improved)
                {
                    return;
                }

                forest.RollBack(length);
                tries--;
            }
        }
    }

    private void KeepIfBest(int open, int anchor)
    {
        var last = anchor == None ? 0 : instance.Cost(open, anchor);
        if (forest.Cost + last < bestCost && (anchor == None || !forest.Paths.Connected(open, anchor)))
        {
            (bestCost, bestLength) = (forest.Cost + last, forest.Journal.Length);
            closing = anchor == None ? null : new WeightedEdge(open, anchor, last);
        }
    }
}
