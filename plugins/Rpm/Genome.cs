using Workbench.Toolkit;

namespace Workbench.Solvers.Rpm;

/// <summary>
/// The layout of a chromosome: a byte for each child that each vertex could take. That is one less than its limit, except at the
/// root, which spends no port on a parent.
/// </summary>
internal sealed class Genome
{
    public Genome(Instance instance, int root)
    {
        Root = root;
        Starts = new int[instance.VertexCount + 1];
        for (var vertex = 0; vertex < instance.VertexCount; vertex++)
        {
            var children = Feasibility.UsablePorts(instance, vertex) - (vertex == root ? 0 : 1);
            Starts[vertex + 1] = Starts[vertex] + Math.Max(0, children);
        }
    }

    public int Root { get; }

    /// <summary>The genes of vertex v lie from Starts[v] up to Starts[v + 1].</summary>
    public int[] Starts { get; }

    public int Length => Starts[^1];
}
