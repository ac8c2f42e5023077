using System.Runtime.CompilerServices;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading;

/// <summary>Gathers the cells of a matrix, in the one array that the instance then keeps. Every cell must be set.</summary>
internal sealed class CostMatrix(Origin origin, CostScale scale, int n)
{
    // Left untouched, so that memory is only taken as the cells arrive, and not for what a header claims.
    private readonly long[] cells = GC.AllocateUninitializedArray<long>(n * n);

    /// <summary>The cells, row after row: raw costs or <see cref="Instance.NoEdge"/>.</summary>
    public Span<long> Cells => cells;

    /// <summary>Scales the costs, and counts the pairs whose two cells differ.</summary>
    /// <returns>That count, and the first such pair, as the row and column of its cell below the diagonal.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Count, Edge First) Settle()
    {
        scale.Settle(cells);
        foreach (ref var cell in cells.AsSpan())
        {
            cell = scale.Scaled(cell);
        }

        // Tiles keep the column-wise half of each comparison in the cache.
        const int Tile = 32;
        var (count, first) = (0L, default(Edge));
        for (var top = 0; top < n; top += Tile)
        {
            for (var v = 0; v < Math.Min(n, top + Tile); v++)
            {
                for (var u = Math.Max(top, v + 1); u < Math.Min(n, top + Tile); u++)
                {
                    if (cells[(u * n) + v] != cells[(v * n) + u] && count++ == 0)
                    {
                        first = new Edge(u, v);
                    }
                }
            }
        }

        return (count, first);
    }

    public InputException Asymmetry(Edge cell, Func<int, int, int> lineOf, IReadOnlyList<string>? names)
    {
        var (u, v) = cell;
        return origin.Error(lineOf(u, v), $"the matrix is asymmetric: between {VertexLabels.Pair(names, v, u)} it has "
            + $"{scale.Show(cells[(u * n) + v])} here, and {scale.Show(cells[(v * n) + u])} on {origin.Place(lineOf(v, u))}. "
            + "A link costs the same both ways, so make the two equal.");
    }

    /// <summary>The instance, once <see cref="Settle"/> has found the matrix symmetric.</summary>
    public Instance Build() => Instance.FromMatrix(cells, new int[n], scale.Decimals);
}
