namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>
/// Tells apart the layouts that are nothing but numbers. The shape of the lines speaks first, so that a damaged file is reported
/// as what it was meant to be. Then comes a header that the count of numbers bears out, and last the count alone.
/// </summary>
internal sealed class NumberLayouts(NumberFile file, LineShape shape)
{
    private const int RowsExamined = 1000;

    // The first two numbers where they are whole, as a header's are, and otherwise -1.
    private readonly long first = shape.Whole(0);
    private readonly long second = shape.Whole(1);

    private long Total => shape.CountUpTo(SizeLimits.MaxListedCosts) is <= SizeLimits.MaxListedCosts and var count
        ? count
        : throw file.Origin.Error(
            shape.LastLine, "the numbers go on past the limit of 25 million listed costs. Split the instance.");

    private IEnumerable<int> RowsOfThree => Enumerable.Range(0, (int)(shape.CountUpTo(3 * RowsExamined) / 3));

    /// <summary>The instance, or null for links with no header, which are a table.</summary>
    public static Draft? Read(NumberFile file)
    {
        using var shape = new LineShape(file);
        var layouts = new NumberLayouts(file, shape);
        return file.Options.Layout is { } layout ? layouts.Given(layout) : layouts.Recognised();
    }

    private static int? Side(long count) =>
        (long)Math.Round(Math.Sqrt(count)) is var side && side * side == count ? (int)side : null;

    private static int? TriangleSide(long count) => (Side((8 * count) + 1) + 1) / 2;

    private Draft? Recognised()
    {
        var oneVertex = first == 1 && shape.Width(0) == 2 && shape.IsZero(2);
        if (shape.Rises || (shape.Falls && !oneVertex))
        {
            return shape.Rises && FitsDe() ? EdgeListReader.De(file) : Triangle(lower: shape.Rises);
        }

        return UnderTwoNumbers() ?? UnderOneNumber() ?? BareMatrix()
            ?? (shape.AllHold(3) && !shape.CountIs(3) && !FitsEdges() && !FitsDe() ? InThrees() : ByCount());
    }

    private Draft? Given(Layout layout) => layout switch
    {
        Layout.Edges => shape.AllHold(3) && !FitsEdges() ? null : EdgeListReader.Andrade(file),
        Layout.De => EdgeListReader.De(file),
        Layout.Dr => EdgeListReader.Dr(file),
        Layout.Points when shape.AllHold(3) => PointsReader.Read(file, sized: false, IsNumbered(), IsNumbered() ? 2 : 3),
        Layout.Points => Pairs(SizeThen(2 * first)),
        Layout.Matrix when SizeThen(first * first) => MatrixReader.WithHeader(file, hasLimit: false),
        Layout.Matrix when Side(Total) is { } n => MatrixReader.Bare(file, n),
        Layout.Matrix => MatrixReader.WithHeader(file, hasLimit: true),
        _ => Triangle(lower: layout == Layout.Triangle),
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
            3 when first == 3 => zeroDiagonal || (shape.AreSame(2, 6) && shape.AreSame(6, 10) && !FitsEdges()),
            3 => zeroDiagonal && shape.IsZero(6) && shape.AreSame(3, 5),
            _ => width == first || (zeroDiagonal && first > 1),
        };
        return isMatrix ? MatrixReader.WithHeader(file, hasLimit: true)
            : width == 3 && (shape.Width(2) is 3 or 0 || second <= 1) ? EdgeListReader.Andrade(file)
            : null;
    }

    private Draft? UnderOneNumber() => (shape.Width(0), shape.Width(1)) switch
    {
        (1, 2) when first == 1 && second > 0 => EdgeListReader.De(file),
        (1, 2) when StartsAsDr() && !shape.CountIs(1 + (2 * first)) => EdgeListReader.Dr(file),
        (1, 2) when first > 1 && shape.Width(2) == 2 && !(first == 2 && shape.IsZero(1) && shape.IsZero(4)) => Pairs(sized: true),
        (1, > 1 and var width) when width == first && shape.Width(2) != width - 1 => MatrixReader.WithHeader(file, hasLimit: false),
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
        return confirmed ? MatrixReader.Bare(file, n) : null;
    }

    /// <summary>Three numbers a line are numbered points, links where the first two are whole, or else points in space.</summary>
    private Draft? InThrees()
    {
        bool IsNoVertex(long number) => number < 0 || number > (shape.CountUpTo(3 * number) / 3) + 1;
        if (IsNumbered() && RowsOfThree.Any(row => IsNoVertex(shape.Whole((3 * row) + 1))))
        {
            return PointsReader.Read(file, sized: false, numbered: true, 2);
        }

        var links =
            2 * RowsOfThree.Count(row => shape.Whole(3 * row) >= 0 && shape.Whole((3 * row) + 1) >= 0) > RowsOfThree.Count();
        return links ? null : PointsReader.Read(file, sized: false, numbered: false, 3);
    }

    private Draft ByCount() =>
        FitsEdges() ? EdgeListReader.Andrade(file)
        : FitsDe() ? EdgeListReader.De(file)
        : StartsAsDr() && first > 3 ? EdgeListReader.Dr(file)
        : shape.AllHold(2) ? Pairs(sized: false)
        : FitsMatrix() ? MatrixReader.WithHeader(file, hasLimit: true)
        : Side(Total) is { } n && MatrixReader.IfSymmetric(file, n) is { } matrix ? matrix
        : TriangleSide(Total) is not null ? Triangle(lower: true)
        : SizeThen(first * first) ? MatrixReader.WithHeader(file, hasLimit: false)
        : SizeThen(SizeLimits.Pairs(first)) ? Triangle(lower: shape.Width(1) <= shape.Width(2))
        : Total % 2 == 0 ? Pairs(sized: false)
        : throw file.Origin.Error(shape.LastLine, $"its {Total} numbers make no matrix, triangle, edge list or points. "
            + "Look for a missing or a stray number, or name the layout with --input-format.");

    private Draft Pairs(bool sized) => PointsReader.Read(file, sized, numbered: false, 2);

    private Draft Triangle(bool lower)
    {
        var sized = TriangleSide(Total) is null && SizeThen(SizeLimits.Pairs(first));
        var side = TriangleSide(Total - (sized ? 1 : 0)) ?? throw file.Origin.Error(
            shape.LastLine,
            $"its {Total} numbers do not fill a triangle, which has n(n-1)/2. Look for a missing or a stray number.");

        // Rows that all end, or all start, in a zero hold the diagonal too.
        long OnDiagonal(int row) => lower ? row * (row + 3) / 2 : (row * (side - 1)) - (row * (row - 1) / 2);
        var diagonal = !sized && side > 2 && (lower ? shape.Rises : shape.Falls)
            && Enumerable.Range(0, Math.Min(side - 1, 3)).All(row => shape.IsZero(OnDiagonal(row)));
        return MatrixReader.Triangle(file, diagonal ? side - 1 : side, new MatrixPart(lower, diagonal, !lower), sized ? 1 : 0);
    }

    private bool SizeThen(long numbers) => shape.Width(0) == 1 && first > 1 && shape.CountIs(1 + numbers);

    private bool IsNumbered() => first is 0 or 1 && RowsOfThree.All(row => shape.Whole(3 * row) == first + row);

    private bool StartsAsDr() =>
        first > 1 && Enumerable.Range(0, (int)Math.Min(first, 5)).All(v => shape.Whole(1 + (2 * v)) == v + 1);

    private bool FitsMatrix() =>
        first > 0 && second >= 0 && shape.AreSame(2, Math.Min(first + 3, (first * first) + 1))
            && shape.CountIs(2 + (first * first));

    private bool FitsEdges() => first > 0 && second >= 0 && (second == 0 ? shape.Whole(2) == 1 : AreEdges(2, second, first))
        && (shape.CountIs(2 + (3 * second) + (2 * first)) || (second > 1 && shape.CountIs(2 + (3 * second))));

    private bool FitsDe() => first == 1 && second > 1 && shape.Whole(2) is > 0 and var m && m <= SizeLimits.Pairs(second)
        && AreEdges(3 + second, m, second) && shape.CountUpTo(4 + second + (3 * m)) - (3 + second + (3 * m)) is 0 or 1;

    /// <summary>Whether the first of some edges, from a place on, each join two different vertices.</summary>
    private bool AreEdges(long place, long edges, long n) => Enumerable.Range(0, (int)Math.Min(edges, 20)).All(edge =>
        (shape.Whole(place + (3 * edge)), shape.Whole(place + (3 * edge) + 1)) is ( >= 1 and var u, >= 1 and var v)
        && u != v && Math.Max(u, v) <= n);
}
