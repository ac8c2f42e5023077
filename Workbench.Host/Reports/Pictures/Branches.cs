using Workbench.Host.Planning;

namespace Workbench.Host.Reports.Pictures;

/// <summary>
/// The parts of a tree that hang from some roots, each drawn tidily after Reingold and Tilford: a level to a row, a parent over
/// the middle of its children, and neighbouring subtrees pushed together until they would touch. Places are in columns and rows.
/// </summary>
internal sealed class Branches
{
    // For each vertex the leftmost and rightmost column on each level of its subtree, less its shift, from the deepest level up.
    private readonly List<(double Left, double Right)>?[] outline;
    private readonly double[] shift;

    public Branches(List<int>[] neighbours, IReadOnlyList<int> roots)
    {
        var n = neighbours.Length;
        (Column, Row, Root) = (new double[n], new int[n], new int[n]);
        (outline, shift) = (new List<(double, double)>?[n], new double[n]);
        var (order, parent) = Rooting.From(neighbours, roots);
        foreach (var vertex in Enumerable.Reverse(order))
        {
            Join(vertex, neighbours[vertex].FindAll(child => parent[child] == vertex && child != vertex));
        }

        foreach (var vertex in order)
        {
            var up = parent[vertex];
            (Column[vertex], Row[vertex], Root[vertex]) = up == vertex
                ? (0, 0, vertex)
                : (Column[up] + Column[vertex], Row[up] + 1, Root[up]);
        }
    }

    /// <summary>Each vertex's column, counted from its root's.</summary>
    public double[] Column { get; }

    public int[] Row { get; }

    public int[] Root { get; }

    /// <summary>The outline of what hangs from a root, from the root's own row down.</summary>
    public List<(double Left, double Right)> OutlineOf(int root) =>
        [.. Enumerable.Reverse(outline[root]!).Select(level => (level.Left + shift[root], level.Right + shift[root]))];

    /// <summary>Only the shallower outline is copied at each step, which keeps the whole linear in the size of the tree.</summary>
    private void Join(int vertex, List<int> children)
    {
        var (levels, offset) = children is [var first, ..] ? (outline[first]!, shift[first]) : ([], 0);
        foreach (var child in children.Skip(1))
        {
            var (other, shared, apart) = (outline[child]!, Math.Min(levels.Count, outline[child]!.Count), double.MinValue);
            for (var level = 1; level <= shared; level++)
            {
                apart = Math.Max(apart, levels[^level].Right + offset - (other[^level].Left + shift[child]) + 1);
            }

            Column[child] = apart;
            var otherOffset = shift[child] + apart;
            var (kept, keptOffset) = other.Count > levels.Count ? (other, otherOffset) : (levels, offset);
            for (var level = 1; level <= shared; level++)
            {
                kept[^level] = (levels[^level].Left + offset - keptOffset, other[^level].Right + otherOffset - keptOffset);
            }

            (levels, offset) = (kept, keptOffset);
        }

        var middle = children.Count > 0 ? Column[children[^1]] / 2 : 0;
        children.ForEach(child => Column[child] -= middle);
        shift[vertex] = offset - middle;
        levels.Add((-shift[vertex], -shift[vertex]));
        outline[vertex] = levels;
    }
}
