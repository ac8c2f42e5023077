using System.Runtime.CompilerServices;

namespace Workbench.Toolkit.Moves;

internal sealed partial class LinkCutForest
{
    /// <summary>Brings x to the head of its splay tree, with no reversal pending on it.</summary>
    private void Splay(int x)
    {
        ref var node = ref At(x);
        if (node.Parent <= 0)
        {
            Push(ref node);
            return;
        }

        int head;
        do
        {
            var parent = head = node.Parent;
            var grandparent = At(parent).Parent;
            if (grandparent > 0)
            {
                head = grandparent;
                Push(ref At(grandparent));
            }

            Push(ref At(parent));
            Push(ref node);
            if (grandparent > 0)
            {
                Rotate((At(grandparent).Left == parent) == (At(parent).Left == x) ? parent : x);
            }

            Rotate(x);
        }
        while (node.Parent > 0);

        node.Hanging = At(head).Hanging;
        Update(ref node);
    }

    /// <summary>Lifts x above its parent, and leaves x's own summary for the caller to update.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rotate(int x)
    {
        ref var node = ref At(x);
        var parent = node.Parent;
        ref var above = ref At(parent);

        // Sides are indices rather than branches, since the processor cannot predict them.
        var side = above.Right == x ? 1 : 0;
        var inner = node.Children[side ^ 1];
        (above.Children[side], At(inner).Parent, node.Children[side ^ 1]) = (inner, parent, parent);
        var grandparent = above.Parent;
        if (grandparent > 0)
        {
            At(grandparent).Children[At(grandparent).Right == parent ? 1 : 0] = x;
        }

        (node.Parent, above.Parent) = (grandparent, x);
        Update(ref above);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(ref Node node)
    {
        if (node.Reversed)
        {
            (node.Left, node.Right, node.Before, node.After, node.Reversed) = (node.Right, node.Left, node.After, node.Before, false);
            At(node.Left).Reversed ^= true;
            At(node.Right).Reversed ^= true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update(ref Node node) => node.Heaviest = float.MaxNative(
        float.MaxNative(node.Before, node.After), float.MaxNative(At(node.Left).Heaviest, At(node.Right).Heaviest));

    [InlineArray(2)]
    private struct Pair
    {
        private int first;
    }

    private struct Node
    {
        public Pair Children;

        // At the head of a splay tree: minus the node that the path hangs from, or 0 for the root's path.
        public int Parent;

        // The subtree is to be read backwards, this node's own fields included.
        public bool Reversed;

        // The weights of the edges to the vertex's parent and to the next on its path, and the greatest in the subtree.
        public float Before, After, Heaviest;

        // At the head of a splay tree: the weight of the edge that the path hangs by.
        public float Hanging;

        public int Left { readonly get => Children[0]; set => Children[0] = value; }

        public int Right { readonly get => Children[1]; set => Children[1] = value; }
    }
}
