using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit.Construction;

/// <summary>A first tree within the degree limits, with the required edges in it.</summary>
public static class GreedyTree
{
    /// <summary>For each vertex, the steps without progress after which the repair of a sparse graph's forest gives up.</summary>
    internal const int RepairSteps = 200;

    private const int NeighboursListed = 24;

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
    /// seed matter only on graphs that are not complete.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    internal static Edge[]? Build(
        Proximity proximity, ReadOnlySpan<long> prices, ReadOnlySpan<Edge> first, int repairSteps, ulong seed,
        CancellationToken cancellation)
    {
        var instance = proximity.Instance;
        if (Constraints.Overload(instance) is not null)
        {
            return null;
        }

        Edge[] forest = [.. GreedyForest.Build(proximity, prices, first, cancellation)];
        if (forest.Length == instance.VertexCount - 1)
        {
            return forest;
        }

        if (Feasibility.FindObstacle(instance) is not null)
        {
            return null;
        }

        var sparse = instance.Form == InstanceForm.Sparse ? instance : NearEdges(proximity, forest, cancellation);
        return new ForestRepair(sparse, forest, seed, cancellation).Run((long)repairSteps * instance.VertexCount);
    }

    /// <summary>
    /// A sparse part of a graph of points: the forest, the plain tree, which crosses every gap, and each point's nearest.
    /// </summary>
    private static Instance NearEdges(Proximity proximity, Edge[] forest, CancellationToken cancellation)
    {
        var (instance, nearest) = (proximity.Instance, new Shortlist(NeighboursListed));
        List<Edge> pairs = [.. forest, .. SpanningTree.Forest(proximity, [], cancellation)];
        proximity.Reset([]);
        foreach (var u in proximity.Order)
        {
            cancellation.ThrowIfCancellationRequested();
            proximity.Find(u, nearest);
            foreach (var v in nearest.Vertices)
            {
                pairs.Add(new Edge(u, v));
            }
        }

        WeightedEdge[] edges =
            [.. pairs.Select(e => new WeightedEdge(Math.Min(e.U, e.V), Math.Max(e.U, e.V), instance.Cost(e.U, e.V))).Distinct()];
        return Instance.FromEdges(edges, instance.Limits, instance.Decimals).WithRequired(instance.Required);
    }
}
