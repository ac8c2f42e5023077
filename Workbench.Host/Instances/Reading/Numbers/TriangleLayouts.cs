namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>
/// The triangles of a matrix: lower or upper, with or without the diagonal, and under no header, <c>n</c> or <c>n k</c>. The count
/// of numbers fits both halves alike, so something else has to tell which it is.
/// </summary>
internal sealed class TriangleLayouts(NumberFile file, LineShape shape)
{
    // From this size on, costs do not keep the triangle inequality by chance.
    private const int Telling = 8;

    // Random costs have a shortcut in half their triples, and prices that follow distances in far fewer.
    private const double FewShortcuts = 0.25;
    private const string Cure = "--input-format triangle or --input-format upper-triangle";

    /// <summary>Whether the lines are those of the published lower triangles: Fortran's 20I5, ten numbers each, or ragged.</summary>
    private bool IsWrappedAsPublished => file.IsSpaced && shape.AreWhole
        && shape.Widths.SkipLast(1).ToList() is [_, ..] full
        && (file.IsTwentyByFive || full.TrueForAll(width => width == 10) || full.Max() > 2 * full.Min());

    /// <summary>A triangle with a line for each row, or null.</summary>
    /// <exception cref="InputException">The header gives another size.</exception>
    public Draft? ByShape()
    {
        for (var lines = 0; lines <= 2; lines++)
        {
            var (header, n) = (shape.Widths.Take(lines).Sum(), shape.Whole(0));
            if (header > 2 || (header > 0 && (n < 0 || shape.Whole(header - 1) < 0)) || !(shape.Rises(lines) || shape.Falls(lines)))
            {
                continue;
            }

            var (rows, lower) = (shape.Lines - lines, shape.Rises(lines));
            if (header == 0 || n == rows || n == rows + 1)
            {
                var diagonal = header > 0 ? n == rows : HasDiagonal(0, rows, lower);
                WarnOfConstantEdge(header, rows, lower, diagonal);
                WarnOfOtherNumbers(header, rows, lower, diagonal);
                return Read(header, diagonal ? rows : rows + 1, lower, diagonal);
            }

            if (rows > 3)
            {
                throw file.Origin.Error(file.FirstLine, $"the header promises {n} vertices, and the triangle under it has {rows} rows. "
                    + "Correct the size, or add the missing rows.");
            }
        }

        return null;
    }

    /// <summary>The half that the user named.</summary>
    public Draft Given(bool lower) => Sized() is var (header, rows) ? Read(header, rows, lower) : throw file.Origin.Error(
        shape.LastLine, $"its {shape.Total} numbers do not fill a triangle, which has n(n-1)/2. Look for a missing or a stray number.");

    /// <summary>Whether the count of numbers fills a triangle under a header that gives its size.</summary>
    public bool FitsHeader => Sized() is ( > 0, _);

    public bool FitsCount => Sized() is not null;

    /// <summary>A triangle whose rows do not each have a line. It is the lower one as published, unless something says otherwise.</summary>
    /// <exception cref="InputException">Nothing tells the two halves apart, and it is not saved as the published ones are.</exception>
    public Draft Wrapped()
    {
        var (header, rows) = Sized()!.Value;
        var (zeros, breaks) = (Either(lower => rows > 2 && HasDiagonal(header, rows, lower)),
            Either(lower => StartsLines(header, rows, lower)));
        if ((zeros ?? breaks ?? (rows <= 2 ? true : null)) is { } certain)
        {
            return Read(header, rows, certain);
        }

        var draft = Read(header, rows, lower: true);
        var (asLower, asUpper) = (Shortcuts.Share(draft.Graph, lower: true), Shortcuts.Share(draft.Graph, lower: false));
        var (metric, vector) = (Either(lower => (lower ? asLower : asUpper) == 0), shape.Lines <= header + 1 || shape.AllHold(1, header));
        if (metric is { } half && rows + 1 >= Telling)
        {
            return half ? draft : Read(header, rows, lower: false);
        }

        if (header == 2 || (vector && rows + 1 < Telling && (shape.Width(header) == 1 || !file.IsSpaced || metric == false))
            || (metric == false && !(file.IsSpaced && shape.AreWhole)))
        {
            throw file.Origin.Error($"its numbers fill the lower triangle of {rows + 1} vertices, and the upper one too. "
                + $"Say which with {Cure}.");
        }

        if (header > 0 || vector || rows + 1 < Telling || asUpper < Math.Min(0.8 * asLower, FewShortcuts) || !IsWrappedAsPublished)
        {
            file.Origin.Warn(Doubt.Layout,
                $"its numbers were read as the lower triangle by rows, and would fill the upper one too. Say which with {Cure}.");
        }

        return draft;
    }

    /// <summary>True for the lower half and false for the upper, where just one of them passes a test.</summary>
    private static bool? Either(Func<bool, bool> passes) => passes(true) is var lower && lower != passes(false) ? lower : null;

    /// <summary>The count of numbers before a row.</summary>
    public static long Start(int row, int rows, bool lower) => lower ? SizeLimits.Pairs(row + 1)
        : ((long)row * rows) - SizeLimits.Pairs(row);

    private static int? RowsOf(long count) =>
        (int)((Math.Sqrt((8.0 * count) + 1) - 1) / 2) is > 0 and var rows && SizeLimits.Pairs(rows + 1) == count ? rows : null;

    /// <summary>The numbers in the header and the rows of the triangle that the count of numbers bears out.</summary>
    private (int Header, int Rows)? Sized()
    {
        foreach (var header in Enumerable.Range(1, 2).Where(header => shape.Widths.Take(2).ToList() is var top
            && (top[0] == header || top.Sum() == header)))
        {
            if (RowsOf(shape.Total - header) is > 1 and var rows && shape.Whole(header - 1) >= 0 && shape.Whole(0) - rows is 0 or 1)
            {
                return (header, rows);
            }
        }

        return RowsOf(shape.Total) is { } bare ? (0, bare) : null;
    }

    private static long OnDiagonal(int header, int row, int rows, bool lower) => header + Start(row, rows, lower) + (lower ? row : 0);

    /// <summary>Whether the rows all end, or all start, in a zero or a word for no link.</summary>
    private bool HasDiagonal(int header, int rows, bool lower) => rows > 1 && Enumerable.Range(0, rows)
        .Select(row => OnDiagonal(header, row, rows, lower)).Where(shape.Keeps)
        .All(place => shape.IsZero(place) || !Text.NumberText.IsNumber(shape.Word(place)));

    private void WarnOfConstantEdge(int header, int rows, bool lower, bool diagonal)
    {
        if (header == 0 && !diagonal && rows > 3 && Enumerable.Range(0, 4).All(row => shape.AreSame(0, OnDiagonal(0, row, rows, lower))))
        {
            file.Origin.Warn(Doubt.Layout, $"each row has {shape.Word(0)} at its edge, which was read as a cost. "
                + "If that is the diagonal, write 0 there, or put the number of vertices on top.");
        }
    }

    /// <summary>A number before each row, or a line of limits beside the longest row, leaves a triangle that is one larger.</summary>
    private void WarnOfOtherNumbers(int header, int rows, bool lower, bool diagonal)
    {
        const int MostPorts = 9;
        var longest = header + Start(lower ? rows - 1 : 0, rows, lower);
        bool IsSmall(long place) => shape.Whole(place) is > 0 and <= MostPorts;
        IEnumerable<int> Some() => Enumerable.Range(0, Math.Min(rows, Telling));
        var doubt = rows < 5 ? null
            : Some().All(row => shape.Whole(header + Start(row, rows, lower)) == shape.Whole(header) + row) && shape.Whole(header) is 0 or 1
                ? "its rows start with numbers that count up, which were not taken to number them. If they do, remove them."
            : Some().All(i => IsSmall(longest + i)) && 2 * Some().Count(i => IsSmall(header + (lower ? 0 : rows) + i)) < Some().Count()
                ? "its longest line holds only small numbers, and was read as a row. If they are limits, move them to a file for --limits."
            : diagonal && Some().Select(row => shape.Word(OnDiagonal(header, row, rows, lower))).Distinct().Count() > 2
                ? "its diagonal holds different numbers, which were left out. If it has no diagonal, correct the size on top."
            : null;
        if (doubt is not null)
        {
            file.Origin.Warn(Doubt.Layout, $"{doubt} If it was read right, add --input-format {(lower ? "" : "upper-")}triangle.");
        }
    }

    /// <summary>Whether every row starts on a new line, though a long one may run on over several.</summary>
    private bool StartsLines(int header, int rows, bool lower)
    {
        var (starts, place) = (new HashSet<long> { 0 }, 0L);
        starts.UnionWith(shape.Widths.Select(width => place += width));
        return Enumerable.Range(0, rows).Select(row => header + Start(row, rows, lower))
            .All(start => start > place || starts.Contains(start));
    }

    private Draft Read(int header, int rows, bool lower)
    {
        var diagonal = header > 0 ? shape.Whole(0) == rows : rows > 2 && HasDiagonal(0, rows, lower);
        return Read(header, diagonal ? rows : rows + 1, lower, diagonal);
    }

    private Draft Read(int header, int n, bool lower, bool diagonal) =>
        MatrixReader.Triangle(file, n, new MatrixPart(lower, diagonal, !lower), header);
}
