using System.Runtime.CompilerServices;

namespace Workbench.Toolkit.Neighbours;

// The boxes alone, for a search that prunes by something other than prices and groups.
internal sealed partial class KdTree
{
    /// <summary>The boxes from this one up to twice it have no halves.</summary>
    public int FirstLeaf => firstLeaf;

    public int LeafOf(int vertex) => leafOf[vertex];

    public ReadOnlySpan<int> VerticesIn(int box) => order.AsSpan(boxes[box].Start..boxes[box].End);

    /// <summary>No point of the box is nearer to the vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastCost(int vertex, int index)
    {
        ref readonly var from = ref sites[placeOf[vertex]];
        ref readonly var box = ref boxes[index];
        return embedding.LeastCost(box.X.Gap(from.X), box.Y.Gap(from.Y), box.Z.Gap(from.Z));
    }
}
