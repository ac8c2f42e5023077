using Workbench.Host.Instances.Reading.Grids;
using Workbench.Host.Instances.Reading.Tables;

namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>
/// Tells apart the layouts that are nothing but numbers. The shape of the lines speaks first, so that a damaged file is reported
/// as what it was meant to be. Then comes a header that the count of numbers bears out, and last the count alone. Numbers that
/// nothing explains are refused.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="shape">Its lines.</param>
/// <param name="tables">The same text as tables, for the layouts that are read as one.</param>
internal sealed class NumberLayouts(NumberFile file, LineShape shape, IEnumerable<Table> tables)
{
    // The first two numbers where they are whole, as a header's are, and otherwise -1.
    private readonly long first = shape.Whole(0);
    private readonly long second = shape.Whole(1);
    private readonly TriangleLayouts triangles = new(file, shape);

    public static Draft Read(NumberFile file, IEnumerable<Table> tables)
    {
        using var shape = new LineShape(file);
        var layouts = new NumberLayouts(file, shape, tables);
        return file.Options.Layout is { } layout ? layouts.Given(layout) : layouts.Recognised();
    }

    private static int? Side(long count) =>
        (long)Math.Round(Math.Sqrt(count)) is var side && side * side == count ? (int)side : null;

    private Draft Recognised()
    {
        var oneVertex = first == 1 && shape.Width(0) == 2 && shape.IsZero(2);
        return (oneVertex || FitsDe() ? null : triangles.ByShape()) ?? UnderTwoNumbers() ?? UnderOneNumber() ?? BareMatrix()
            ?? (FitsEdges() ? EdgeListReader.Andrade(file) : FitsDe() ? EdgeListReader.De(file) : null)
            ?? Indexed() ?? (shape.CountIs(3) && shape.Lines == 1 ? null : ColumnLayouts.Of(file, shape, tables)?.Recognised())
            ?? ByCount();
    }

    private Draft Given(Layout layout) => layout switch
    {
        Layout.Edges => shape.AllHold(3) && !FitsEdges() ? ColumnLayouts.Of(file, shape, tables)!.AsLinks() : EdgeListReader.Andrade(file),
        Layout.De => EdgeListReader.De(file),
        Layout.Dr => EdgeListReader.Dr(file),
        Layout.Points => ColumnLayouts.Of(file, shape, tables)?.AsPoints()
            ?? PointsReader.Read(file, new PointRows(SizeThen(2 * first) ? 1 : 0)),
        Layout.Matrix when SizeThen(first * first) => MatrixReader.WithHeader(file, hasLimit: false),
        Layout.Matrix when Side(shape.Total) is { } n => MatrixReader.Bare(file, n),
        Layout.Matrix => Indexed() ?? MatrixReader.WithHeader(file, hasLimit: true),
        _ => triangles.Given(lower: layout == Layout.Triangle),
    };

    /// <summary>A first line of <c>n k</c> is followed by rows of n, and one of <c>n m</c> by rows of three.</summary>
    private Draft? UnderTwoNumbers()
    {
        if (shape.Width(0) != 2 || first < 0 || second < 0)
        {
            return null;
        }

        var (width, zeroDiagonal) = (shape.Width(1), shape.IsZero(2));
        var isMatrix = width switch
        {
            0 => true,
            2 when first == 2 => shape.CountUpTo(6) <= 6 && (zeroDiagonal || (shape.AreSame(3, 4) && !FitsEdges())),
            2 => zeroDiagonal && (shape.Width(2) > 2 || (first > Instance.MaxVertices && shape.IsZero(5))),
            3 when first == 3 => (zeroDiagonal && ((shape.IsZero(6) && shape.IsZero(10)) || !FitsEdges()))
                || (shape.AreSame(2, 6) && shape.AreSame(6, 10) && !FitsEdges()),
            3 => zeroDiagonal && shape.IsZero(6) && shape.AreSame(3, 5) && !(shape.AreSame(4, 7) && FitsEdges()),
            _ => (width == first || (zeroDiagonal && first > 1))
                && ((width == first && shape.Width(2) == width && zeroDiagonal) || !triangles.FitsHeader),
        };
        return isMatrix ? MatrixReader.WithHeader(file, hasLimit: true)
            : width == 3 && (shape.Width(2) is 3 or 0 || second <= 1)
                ? ColumnLayouts.Of(file, shape, tables)?.IfNumberedPoints() ?? EdgeListReader.Andrade(file)
            : null;
    }

    private Draft? UnderOneNumber() => (shape.Width(0), shape.Width(1)) switch
    {
        (1, 2) when first == 1 && second > 0 => EdgeListReader.De(file),
        (1, 2) when StartsAsDr() && !shape.CountIs(1 + (2 * first)) => EdgeListReader.Dr(file),
        (1, 1) when first > 3 && second >= 0 && shape.Width(2) == first && shape.IsZero(2) && shape.Width(3) == first =>
            MatrixReader.WithHeader(file, hasLimit: true),
        (1, 2) when !(first == 2 && shape.IsZero(1) && shape.IsZero(4)) => null,
        (1, 3) when !(shape.AreSame(1, 5) && shape.AreSame(5, 9)) => null,
        (1, > 1 and var width) when width == first && shape.Width(2) != width - 1 && (shape.IsZero(1) || !triangles.FitsHeader) =>
            MatrixReader.WithHeader(file, hasLimit: false),
        _ => null,
    };

    /// <summary>A matrix with no header shows in the corner where its first two rows cross.</summary>
    private Draft? BareMatrix()
    {
        var n = shape.Width(0);
        var mirrored = n > 1 && shape.AreSame(0, n + 1) && shape.AreSame(1, n) && !shape.AreSame(0, 1);
        var confirmed = mirrored && (n > 3
            ? shape.Width(1) == n && (shape.IsZero(0) || shape.AreSame(2, 2 * n))
            : shape.CountIs(n * n) && shape.AreSame(0, (n * n) - 1));
        bool IsHollow() => n > 2 && shape.Width(1) == n
            && Enumerable.Range(0, Math.Min(n, 4)).All(v => !shape.Keeps(v * (n + 1)) || shape.IsZero(v * (n + 1)))
            && shape.CountIs((long)n * n);
        if (n > 4 && confirmed && Enumerable.Range(0, n).All(v => shape.Whole(v) == v))
        {
            file.Origin.Warn(Doubt.Layout, "its first row and column count up from 0, and were read as costs. "
                + "If they number the vertices, empty the corner; if not, add --input-format matrix.");
        }

        return confirmed || IsHollow() ? MatrixReader.Bare(file, n) : null;
    }

    /// <summary>A matrix with the numbers of its vertices along the top or down the side, which makes it a grid.</summary>
    private Draft? Indexed() =>
        shape.Width(0) > 2 && shape.Width(1) > 2 && shape.AllHold(shape.Width(1), 1)
        && tables.Select(SquareFrame.Find).FirstOrDefault(found => found is not null) is { } square
            ? new GridReader(square.AsGrid()).Read(file.Options)
            : null;

    private Draft ByCount() =>
        StartsAsDr() && first > 3 ? EdgeListReader.Dr(file)
        : FitsMatrix() ? MatrixReader.WithHeader(file, hasLimit: true)
        : SizeThen(first * first) && shape.AreSame(2, first + 1) ? MatrixReader.WithHeader(file, hasLimit: false)
        : Side(shape.Total) is { } n && MatrixReader.IfSymmetric(file, n) is { } matrix ? matrix
        : new WrappedLayouts(file, shape, triangles).Recognised();

    private bool SizeThen(long numbers) => shape.Width(0) == 1 && first > 1 && shape.CountIs(1 + numbers);

    private bool StartsAsDr() =>
        first > 1 && Enumerable.Range(0, (int)Math.Min(first, 5)).All(v => shape.Whole(1 + (2 * v)) == v + 1);

    private bool FitsMatrix() =>
        first > 0 && second >= 0 && shape.AreSame(2, Math.Min(first + 3, (first * first) + 1))
            && shape.CountIs(2 + (first * first));

    private bool FitsEdges() => first > 0 && second >= 0
        && (second == 0 ? shape.Whole(2) == 1 : AreEdges(2, second, first, shape.Width(0) < 3 ? 0 : 1))
        && (shape.CountIs(2 + (3 * second) + (2 * first)) || (second > 1 && shape.CountIs(2 + (3 * second))));

    private bool FitsDe() => first == 1 && second > 1 && shape.Whole(2) is > 0 and var m && m <= SizeLimits.Pairs(second)
        && AreEdges(3 + second, m, second, 1) && shape.CountUpTo(4 + second + (3 * m)) - (3 + second + (3 * m)) is 0 or 1;

    /// <summary>Whether the first of some edges, from a place on, each join two different vertices.</summary>
    private bool AreEdges(long place, long edges, long n, int least) => Enumerable.Range(0, (int)Math.Min(edges, 20)).All(edge =>
        (shape.Whole(place + (3 * edge)), shape.Whole(place + (3 * edge) + 1)) is var (u, v)
        && Math.Min(u, v) >= least && u != v && Math.Max(u, v) <= n);
}
