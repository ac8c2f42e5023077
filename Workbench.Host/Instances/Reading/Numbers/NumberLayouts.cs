namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>
/// Tells apart the layouts that are nothing but numbers. The shape of the lines speaks first, so that a damaged file is reported
/// as what it was meant to be. Then comes a header that the count of numbers bears out, and last the count alone.
/// </summary>
internal sealed class NumberLayouts(NumberFile file, LineShape shape)
{
    private readonly long first = shape.Whole(0);
    private readonly long second = shape.Whole(1);

    private long Total
    {
        get
        {
            var count = shape.CountUpTo(SizeLimits.MaxListedCosts);
            return count <= SizeLimits.MaxListedCosts
                ? count
                : throw file.Origin.Error(shape.LastLine, "the numbers go on past the limit of 25 million listed costs. Split the instance.");
        }
    }

    /// <summary>The instance, or null for three numbers a line with no header, which is a table.</summary>
    public static Draft? Read(NumberFile file)
    {
        using var shape = new LineShape(file);
        var layouts = new NumberLayouts(file, shape);
        return file.Options.Layout is { } layout ? layouts.Given(layout) : layouts.Recognised();
    }

    private static int? Side(long count) => (long)Math.Round(Math.Sqrt(count)) is var side && side * side == count ? (int)side : null;

    private static int? TriangleSide(long count) => (Side((8 * count) + 1) + 1) / 2;

    private Draft? Recognised() => ByHeaderShape() ?? ByMatrixShape() ?? (InThrees() ? Threes() : ByCount());

    private bool InThrees() => shape.AllHold(3) && !shape.CountIs(3) && !FitsEdges() && !FitsDe();

    /// <summary>Three numbers a line are numbered points, links where the first two are whole, or else points in space.</summary>
    private Draft? Threes()
    {
        var rows = Enumerable.Range(0, (int)(shape.CountUpTo(3000) / 3)).ToList();
        var whole = rows.Count(row => shape.Whole(3 * row) >= 0 && shape.Whole((3 * row) + 1) >= 0);
        return IsNumbered() && rows.Exists(row => shape.Whole((3 * row) + 1) is var end && (end < 0 || end > shape.CountUpTo(3 * end) / 3 + 1))
            ? PointsReader.Read(file, sized: false, numbered: true, 2)
            : 2 * whole > rows.Count ? null : PointsReader.Read(file, sized: false, numbered: false, 3);
    }

    private bool IsNumbered() => first is 0 or 1 && Enumerable.Range(0, (int)(shape.CountUpTo(3000) / 3)).All(row => shape.Whole(3 * row) == first + row);

    private Draft? Given(Layout layout) => layout switch
    {
        Layout.Edges => shape.AllHold(3) && !FitsEdges() ? null : EdgeListReader.Andrade(file),
        Layout.De => EdgeListReader.De(file),
        Layout.Dr => EdgeListReader.Dr(file),
        Layout.Points when shape.AllHold(3) => PointsReader.Read(file, sized: false, IsNumbered(), IsNumbered() ? 2 : 3),
        Layout.Points => PointsReader.Read(file, SizeThen(2 * first), numbered: false, 2),
        Layout.Matrix when SizeThen(first * first) => MatrixReader.WithHeader(file, hasLimit: false),
        Layout.Matrix => first <= Instance.MaxVertices && Side(Total) is { } n ? MatrixReader.Bare(file, n) : MatrixReader.WithHeader(file, true),
        _ => Triangle(lower: layout == Layout.Triangle),
    };

    private Draft? ByHeaderShape()
    {
        var oneVertex = first == 1 && shape.Whole(2) == 0 && shape.Width(0) == 2;
        if (shape.Rises || (shape.Falls && !oneVertex))
        {
            return FitsDe() && shape.Rises && !shape.CountIs(6) ? EdgeListReader.De(file) : Triangle(lower: shape.Rises);
        }

        var (top, next) = (shape.Width(0), shape.Width(1));
        if (top == 2 && first >= 0 && second >= 0)
        {
            var zeroFirst = shape.Whole(2) == 0;
            var matrix = next switch
            {
                0 => true,
                2 when first == 2 => shape.CountUpTo(6) <= 6 && (zeroFirst || shape.Word(3) == shape.Word(4)),
                2 => zeroFirst && (shape.Width(2) > 2 || (first > Instance.MaxVertices && shape.Whole(5) == 0)),
                3 when first == 3 => shape.Word(2) == shape.Word(6) && shape.Word(6) == shape.Word(10) || (zeroFirst && !FitsEdges()),
                3 => false,
                _ => next == first || (zeroFirst && first > 1),
            };
            return matrix ? MatrixReader.WithHeader(file, hasLimit: true)
                : next == 3 && (shape.Width(2) == 3 || second <= 1 || shape.Width(2) == 0) ? EdgeListReader.Andrade(file)
                : null;
        }

        return (top, next) switch
        {
            (1, 2) when first == 1 && second > 0 => EdgeListReader.De(file),
            (1, 2) when StartsAsDr() && !shape.CountIs(1 + (2 * first)) => EdgeListReader.Dr(file),
            (1, 2) when first > 1 && shape.Width(2) == 2 && !(first == 2 && shape.Whole(1) == 0 && shape.Whole(4) == 0) => PointsReader.Read(file, sized: true, numbered: false, 2),
            (1, > 1) when next == first && shape.Width(2) != next - 1 => MatrixReader.WithHeader(file, hasLimit: false),
            _ => null,
        };
    }

    /// <summary>A matrix with no header shows in the corner where its first two rows cross.</summary>
    private Draft? ByMatrixShape()
    {
        var n = shape.Width(0);
        var mirrored = n > 1 && shape.Word(0) == shape.Word(n + 1) && shape.Word(1) == shape.Word(n) && shape.Word(0) != shape.Word(1);
        return mirrored && (n > 3 || (shape.CountIs(n * n) && shape.Word(0) == shape.Word((n * n) - 1))) ? MatrixReader.Bare(file, n) : null;
    }

    private Draft ByCount() =>
        FitsEdges() ? EdgeListReader.Andrade(file)
        : FitsDe() ? EdgeListReader.De(file)
        : StartsAsDr() && first > 3 ? EdgeListReader.Dr(file)
        : first > 0 && second >= 0 && shape.Word(2) == shape.Word(Math.Min(first + 3, (first * first) + 1)) && !shape.AllHold(2)
            && shape.CountIs(2 + (first * first)) ? MatrixReader.WithHeader(file, hasLimit: true)
        : shape.AllHold(2) ? PointsReader.Read(file, sized: false, numbered: false, 2)
        : Side(Total) is { } n && MatrixReader.IfSymmetric(file, n) is { } matrix ? matrix
        : TriangleSide(Total) is not null ? Triangle(lower: true)
        : SizeThen(first * first) ? MatrixReader.WithHeader(file, hasLimit: false)
        : SizeThen(SizeLimits.Pairs(first)) ? Triangle(lower: !(shape.Width(1) > shape.Width(2)))
        : Total % 2 == 0 ? PointsReader.Read(file, sized: false, numbered: false, 2)
        : throw file.Origin.Error(shape.LastLine, $"its {Total} numbers make no matrix, triangle, edge list or points. "
            + "Look for a missing or a stray number, or name the layout with --input-format.");

    private bool SizeThen(long numbers) => shape.Width(0) == 1 && first > 1 && shape.CountIs(1 + numbers);

    private bool AreEnds(long place, long n) =>
        shape.Whole(place) is >= 1 and var u && shape.Whole(place + 1) is >= 1 and var v && u != v && Math.Max(u, v) <= n;

    private bool FitsEdges() => first > 0 && second >= 0 && (second == 0 ? shape.Whole(2) == 1 : AreEnds(2, first))
        && (shape.CountIs(2 + (3 * second) + (2 * first)) || (second > 1 && AreEnds(5, first) && shape.CountIs(2 + (3 * second))));

    private bool FitsDe() => first == 1 && second > 1 && shape.Whole(2) is > 0 and var m && m <= SizeLimits.Pairs(second)
        && shape.CountUpTo(4 + second + (3 * m)) - (3 + second + (3 * m)) is 0 or 1;

    private bool StartsAsDr() => first > 1 && Enumerable.Range(0, (int)Math.Min(first, 5)).All(v => shape.Whole(1 + (2 * v)) == v + 1);

    private Draft Triangle(bool lower)
    {
        var sized = TriangleSide(Total) is null && SizeThen(SizeLimits.Pairs(first));
        var side = TriangleSide(Total - (sized ? 1 : 0)) ?? throw file.Origin.Error(
            shape.LastLine, $"its {Total} numbers do not fill a triangle, which has n(n-1)/2. Look for a missing or a stray number.");

        // Rows that all end, or all start, in a zero hold the diagonal too.
        var rows = Math.Min(side - 1, 3);
        var diagonal = !sized && rows > 1 && (lower ? shape.Rises : shape.Falls)
            && Enumerable.Range(0, rows).All(row => shape.Whole(lower ? row * (row + 3) / 2 : (row * (side - 1)) - (row * (row - 1) / 2)) == 0);
        return MatrixReader.Triangle(file, diagonal ? side - 1 : side, new MatrixPart(lower, diagonal, !lower), sized ? 1 : 0);
    }
}
