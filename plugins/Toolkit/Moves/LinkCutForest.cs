using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench.Toolkit.Moves;

/// <summary>
/// Sleator and Tarjan's dynamic trees: links, cuts and questions about a path, each in amortised logarithmic time. Every tree is
/// split into paths, and every path is a splay tree ordered from the end nearest the root.
/// </summary>
internal sealed partial class LinkCutForest
{
    public const int None = -1;

    private const float NoWeight = -1;

    // Walking further down a splay tree than this must be paid for by a splay.
    private const int ShortWalk = 6;

    // Vertex v is node v + 1. Node 0 stands for no node: it may be written to, and its Heaviest stays NoWeight.
    private readonly Node[] nodes;

    public LinkCutForest(int vertices)
    {
        nodes = new Node[vertices + 1];
        Array.Fill(nodes, new Node { Before = NoWeight, After = NoWeight, Heaviest = NoWeight, Hanging = NoWeight });
    }

    /// <summary>Joins two trees by an edge whose weight is not negative.</summary>
    public void Link(int u, int v, float weight)
    {
        MakeRoot(v + 1);
        Expose(u + 1);
        ref var node = ref At(v + 1);
        Push(ref node);
        (node.Parent, node.Before, node.Hanging) = (-(u + 1), weight, weight);
        node.Heaviest = float.MaxNative(node.Heaviest, weight);
    }

    /// <summary>Removes an edge that the forest has.</summary>
    public void Cut(int u, int v)
    {
        Expose(u + 1);
        Splay(v + 1);

        // Either v now hangs from u, or it is u's parent and heads the splay tree with u alone to its right.
        ref var node = ref At(v + 1);
        if (node.Parent != 0)
        {
            (node.Parent, node.Before) = (0, NoWeight);
        }
        else
        {
            ref var child = ref At(u + 1);
            Push(ref child);
            (child.Parent, child.Before, child.Heaviest) = (0, NoWeight, NoWeight);
            (node.Right, node.After) = (0, NoWeight);
        }

        Update(ref node);
    }

    /// <summary>Whether there is a path between two different vertices.</summary>
    public bool Connected(int u, int v) => ExposePath(u + 1, v + 1);

    /// <summary>
    /// The vertex just before <paramref name="to"/> on the path to it, or <see cref="None"/> if there is no path.
    /// </summary>
    public int Penultimate(int from, int to) => ExposePath(from + 1, to + 1) ? Outermost(At(to + 1).Left, last: true) - 1 : None;

    /// <summary>
    /// The heaviest edge between two different vertices, or one with the ends <see cref="None"/> if there is no path.
    /// </summary>
    public Edge Heaviest(int from, int to)
    {
        if (!ExposePath(from + 1, to + 1))
        {
            return new Edge(None, None);
        }

        var (x, weight) = (to + 1, At(to + 1).Heaviest);
        for (; At(x).Before != weight && At(x).After != weight; Push(ref At(x)))
        {
            x = At(At(x).Left).Heaviest == weight ? At(x).Left : At(x).Right;
        }

        Splay(x);
        var before = At(x).Before == weight;
        return new Edge(x - 1, Outermost(before ? At(x).Left : At(x).Right, last: before) - 1);
    }

    /// <summary>Makes the path one splay tree headed by <paramref name="to"/>, if there is a path.</summary>
    private bool ExposePath(int from, int to)
    {
        Splay(from);
        if (At(from).Parent != 0 || At(from).Left != 0)
        {
            MakeRoot(from);
        }

        Expose(to);
        return At(from).Parent != 0;
    }

    private int Outermost(int x, bool last)
    {
        for (var depth = 0; ; depth++)
        {
            Push(ref At(x));
            var next = last ? At(x).Right : At(x).Left;
            if (next == 0)
            {
                if (depth > ShortWalk)
                {
                    Splay(x);
                }

                return x;
            }

            x = next;
        }
    }

    private void MakeRoot(int x)
    {
        Expose(x);
        At(x).Reversed = true;
    }

    /// <summary>Makes the path from the root to x one splay tree, headed by x.</summary>
    private void Expose(int x)
    {
        for (int top = x, below = 0; top != 0; below = top, top = -At(top).Parent)
        {
            Splay(top);
            ref var node = ref At(top);
            (At(node.Right).Parent, At(node.Right).Hanging) = (-top, node.After);
            (node.Right, node.After, At(below).Parent) = (below, below == 0 ? NoWeight : At(below).Hanging, top);
            Update(ref node);
        }

        Splay(x);
    }

    // Unchecked, since bounds checks are a third of a rotation. Every index is a vertex plus one or was read from a node.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Node At(int x)
    {
        Debug.Assert((uint)x < nodes.Length, "A node lies outside the forest.");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(nodes), (uint)x);
    }
}
