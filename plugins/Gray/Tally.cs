using System.Numerics;
using System.Runtime.CompilerServices;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Solvers.Gray;

/// <summary>Counts the subsets and trees of a walk, and keeps the cheapest tree.</summary>
internal struct Tally(MaskGraph graph, BestTree best) : IGrayVisitor
{
    private readonly WeightedEdge[] edges = graph.Edges;

    public long Subsets { get; private set; }

    public long Trees { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(ulong stem, long stemCost, ulong lastEdges, ulong spanning, bool reversed)
    {
        Subsets += BitOperations.PopCount(lastEdges);
        Trees += BitOperations.PopCount(spanning);
        if (spanning != 0)
        {
            // Costs rise with the bits, so the lowest bit gives the cheapest of these trees.
            var last = BitOperations.TrailingZeroCount(spanning);
            var (tree, cost) = (stem | (1UL << last), stemCost + edges[last].Cost);
            if (best.IsBeatenBy(tree, cost))
            {
                best.Replace(tree, cost);
                best.Report();
            }
        }
    }

    /// <summary>Takes the one subset of a lone vertex, which has no last edge.</summary>
    public void VisitEmptyTree()
    {
        (Subsets, Trees) = (1, 1);
        best.Replace(0, 0);
        best.Report();
    }
}
