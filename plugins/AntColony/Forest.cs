using System.Runtime.CompilerServices;

namespace Workbench.Solvers.AntColony;

/// <summary>The forest that an ant is building, which knows the edges that may join it next.</summary>
internal sealed class Forest
{
    private const int Full = -1;

    private readonly Vertex[] start;
    private readonly Vertex[] vertices;

    // Each vertex's component, or Full once it has no free port: all that the scan for an edge has to read.
    private readonly int[] labels;
    private readonly int[] startLabels;
    private readonly bool hasLeaves;
    private int components;

    public Forest(ReadOnlySpan<int> limits)
    {
        var n = limits.Length;
        (start, vertices, labels, startLabels) = (new Vertex[n], new Vertex[n], new int[n], new int[n]);
        for (var v = 0; v < n; v++)
        {
            var ports = Math.Min(limits[v], n);
            start[v] = new Vertex { Ports = ports, Next = v, Size = 1, SharedPorts = ports };
            startLabels[v] = ports > 0 ? v : Full;
        }

        hasLeaves = limits.Contains(1);
    }

    /// <summary>
    /// Whether the next edge is the last and might be one that was refused before. Every other refusal holds for good.
    /// </summary>
    public bool ReadmitsEdges => hasLeaves && components == 2;

    public void Clear()
    {
        start.CopyTo(vertices, 0);
        startLabels.CopyTo(labels, 0);
        components = vertices.Length;
    }

    /// <summary>
    /// Whether an edge closes no cycle, breaks no limit, and leaves its component a port by which to reach the rest. With the last
    /// rule an ant on a complete graph never meets a dead end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int u, int v)
    {
        var (a, b) = (labels[u], labels[v]);
        return ((a | b) >= 0 & a != b)
            && (!hasLeaves || components == 2 || vertices[a].SharedPorts + vertices[b].SharedPorts > 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int u, int v)
    {
        var (vertices, labels) = (this.vertices, this.labels);
        var (a, b) = (labels[u], labels[v]);
        var (large, small) = vertices[a].Size >= vertices[b].Size ? (a, b) : (b, a);
        var member = small;
        do
        {
            // Full is all ones, so a full vertex stays full.
            labels[member] = large | (labels[member] >> 31);
            member = vertices[member].Next;
        }
        while (member != small);

        ref var kept = ref vertices[large];
        ref var gone = ref vertices[small];
        (kept.Next, gone.Next) = (gone.Next, kept.Next);
        kept.Size += gone.Size;
        kept.SharedPorts += gone.SharedPorts - 2;
        labels[u] |= (--vertices[u].Ports - 1) >> 31;
        labels[v] |= (--vertices[v].Ports - 1) >> 31;
        components--;
    }

    private struct Vertex
    {
        public int Ports;

        // The members of a component form a ring.
        public int Next;

        // These two hold for the vertex that names its component.
        public int Size;
        public long SharedPorts;
    }
}
