using Workbench.Toolkit;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine.Local;

/// <summary>
/// Local search for a solver that has Lagrangian prices of its own. Equal calls give equal trees. It is not thread-safe.
/// </summary>
internal sealed class GuidedSearch(Instance instance, ulong seed)
{
    private readonly Proximity proximity = Proximity.For(instance);
    private SplitMix random = new(seed);

    /// <summary>
    /// A legal tree that is no dearer than the given one. Without one it starts from the greedy tree under the prices, and gives
    /// null if that fails. When cancelled it gives the best so far.
    /// </summary>
    /// <param name="tree">A legal tree, or null.</param>
    /// <param name="prices">For each vertex, what every edge there pays on top of its cost. Empty means none.</param>
    /// <param name="work">The links and cuts to spend on kicks, after a first descent of some tens for each vertex.</param>
    /// <param name="enough">It stops at a tree this cheap, such as one that meets a bound.</param>
    /// <param name="cancellation">Stops it early.</param>
    public Edge[]? Improve(Edge[]? tree, ReadOnlySpan<double> prices, long work, long enough, CancellationToken cancellation)
    {
        var ticks = prices.IsEmpty ? new long[instance.VertexCount] : LagrangianBound.InTicks(prices);
        try
        {
            tree ??= GreedyTree.Build(proximity, ticks, [], GreedyTree.RepairSteps, random.NextBits(), cancellation);
            if (tree is null or [] || instance.TotalCost(tree) <= enough)
            {
                return tree;
            }

            var minimumTree = SpanningTree.Minimum(proximity, ticks, cancellation)!;
            var candidates = new Candidates(proximity, ticks, minimumTree, tree, cancellation);
            var descent = new IteratedDescent(instance, tree, candidates, random.NextBits());
            var until = long.MaxValue;
            while (descent.Work < until && descent.Cost > enough && !cancellation.IsCancellationRequested)
            {
                descent.Step(cancellation);
                until = descent.Settled ? Math.Min(until, descent.Work + Math.Min(work, long.MaxValue / 2)) : until;
            }

            return descent.Tree();
        }
        catch (OperationCanceledException)
        {
            return tree;
        }
    }
}
