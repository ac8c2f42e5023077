namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>
/// Triangles and points whose lines are broken anywhere, as the published ones are. Little but their count speaks for them, so what
/// has the shape of a table is refused.
/// </summary>
internal sealed class WrappedLayouts(NumberFile file, LineShape shape, TriangleLayouts triangles)
{
    // Narrower lines that are all full are a table's, and were not wrapped.
    private const int LeastWrapped = 8;

    /// <summary>Whether it is one line, one column, or lines too long to be a row each of something else.</summary>
    private bool IsARun => shape.Lines == 1 || shape.AllHold(1) || shape.Total <= 10 || 2 * shape.Total >= 9L * shape.Lines;

    private bool IsInPairs => file.IsSpaced && shape.AreWhole && shape.Width(0) > 3 && shape.Widths.All(width => width % 2 == 0);

    /// <exception cref="InputException">The numbers are neither.</exception>
    public Draft Recognised() =>
        triangles.FitsHeader ? triangles.Wrapped()
        : Array.FindIndex([0, 1, 2], IsRectangleUnder) is >= 0 and var header ? Rectangle(header)
        : triangles.FitsCount && IsARun ? triangles.Wrapped()
        : IsInPairs ? WrappedPoints(certain: false)
        : throw file.Origin.Error(shape.LastLine, $"its {shape.Total} numbers make no matrix, triangle, edge list or points. "
            + "Look for a missing or a stray number, or name the layout with --input-format.");

    private bool IsRectangleUnder(int lines) => shape.Lines > lines + 1 && shape.Widths.Take(lines).All(counts => counts <= 2)
        && shape.Width(lines) is > 1 and var width && shape.AllHold(width, lines)
        && (shape.Total - shape.Widths.Take(lines).Sum()) % width == 0;

    /// <summary>Full lines of one width are a table, but for the published files whose last line happens to be full.</summary>
    private Draft Rectangle(int header)
    {
        var (width, rows) = (shape.Width(header), shape.Lines - header);
        var wrapped = file.IsSpaced && shape.AreWhole && width >= LeastWrapped;
        if (wrapped && triangles.FitsCount)
        {
            file.Origin.Warn(Doubt.Layout, $"its {rows} rows of {width} numbers were read as one triangle of a matrix, wrapped. "
                + "If so, say which with --input-format triangle or upper-triangle.");
            return triangles.Wrapped();
        }

        return wrapped && width == 20 && header == 0 ? WrappedPoints(certain: file.IsTwentyByFive) : throw file.Origin.Error(
            file.FirstLine,
            $"it has {rows} rows of {width} numbers, "
                + $"{(rows == width ? "which are not symmetric" : "and a matrix has as many rows as columns")}. "
            + "If its rows are sites or links, name the columns, as in --columns x=2,y=3 or --columns from=1,to=2,cost=3. "
            + "Otherwise name the layout with --input-format.");
    }

    private Draft WrappedPoints(bool certain)
    {
        if (!certain)
        {
            file.Origin.Warn(Doubt.Layout,
                "its numbers were read in pairs as x and y, whatever their lines. If so, add --input-format points.");
        }

        return PointsReader.Read(file, new PointRows());
    }
}
