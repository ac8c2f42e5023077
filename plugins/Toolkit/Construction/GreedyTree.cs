using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit.Construction;

/// <summary>A first tree within the degree limits.</summary>
public static class GreedyTree
{
    /// <summary>For each vertex, the steps without progress after which the repair of a sparse graph's forest gives up.</summary>
    internal const int RepairSteps = 200;

    /// <summary>
    /// A legal tree, or null if it found none or was cancelled. On a complete graph it finds one whenever one exists.
    /// </summary>
    public static Edge[]? Build(Instance instance, CancellationToken cancellation)
    {
        try
        {
            return Build(Proximity.For(instance), [], [], RepairSteps, seed: 0, cancellation);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>
    /// The same when each edge also pays the prices of its ends, in ticks, and some edges are tried first. The repair steps and the
    /// seed matter on sparse graphs only.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    internal static Edge[]? Build(
        Proximity proximity, ReadOnlySpan<long> prices, ReadOnlySpan<Edge> first, int repairSteps, ulong seed,
        CancellationToken cancellation)
    {
        var instance = proximity.Instance;
        Edge[] forest = [.. GreedyForest.Build(proximity, prices, first, cancellation)];
        if (forest.Length == instance.VertexCount - 1)
        {
            return forest;
        }

        return Feasibility.FindObstacle(instance) is null
            ? new ForestRepair(instance, forest, seed, cancellation).Run((long)repairSteps * instance.VertexCount)
            : null;
    }
}
