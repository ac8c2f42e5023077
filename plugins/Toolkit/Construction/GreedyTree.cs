using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit.Construction;

/// <summary>A first tree within the degree limits.</summary>
public static class GreedyTree
{
    /// <summary>A legal tree, or null if it found none or was cancelled. On a complete graph it finds one whenever one exists.</summary>
    public static Edge[]? Build(Instance instance, CancellationToken cancellation)
    {
        try
        {
            var forest = GreedyForest.Build(Proximity.For(instance), [], cancellation);
            return forest.Count == instance.VertexCount - 1 ? [.. forest] : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
