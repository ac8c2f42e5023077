using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>Which cells of each row a file lists.</summary>
internal readonly record struct MatrixPart(bool Lower, bool Diagonal, bool Upper)
{
    public static MatrixPart Full => new(true, true, true);

    public long Cells(long n) => (SizeLimits.Pairs(n) * (Lower && Upper ? 2 : 1)) + (Diagonal ? n : 0);
}

/// <summary>Reads a matrix of numbers, whole or one triangle, by rows.</summary>
internal sealed class MatrixReader
{
    private readonly NumberFile file;
    private readonly int n;
    private readonly CostMatrix matrix;
    private readonly HashSet<string> diagonal = [];

    private readonly int[] rowLines;
    private readonly long start;

    private MatrixReader(NumberFile file, NumberFeed feed, int n, MatrixPart part, ReadOptions? options = null)
    {
        (this.file, this.n, start) = (file, n, feed.Position);
        file.Origin.RequireSize(feed.Line, n, part.Cells(n));
        var scale = new CostScale(file.Style, options ?? file.Options);
        matrix = new CostMatrix(file.Origin, scale, n);
        rowLines = new int[n];
        var (uneven, linesKept) = (-1, 0);
        for (var u = 0; u < n; u++)
        {
            rowLines[u] = feed.Line;
            var startsLine = feed.StartsLine;
            var complete = ReadRow(feed, scale, u, part, out var lastLine);
            var isLine = startsLine && lastLine == rowLines[u] && complete && (!feed.HasMore || feed.StartsLine);
            (uneven, linesKept) = isLine ? (uneven, linesKept + 1) : (uneven < 0 ? u : uneven, linesKept);
            if (!complete)
            {
                throw part == MatrixPart.Full && uneven < u && linesKept > 0 ? Uneven(uneven) : feed.Short(n, u, "rows");
            }
        }

        if (feed.HasNumber && part == MatrixPart.Full && uneven > 0)
        {
            throw Uneven(uneven);
        }

        matrix.Settle();
    }

    /// <summary>The Havana report's format, <c>n k</c> and then the rows, or the same with no <c>k</c>.</summary>
    public static Draft WithHeader(NumberFile file, bool hasLimit)
    {
        using var feed = file.Open();
        var (line, n) = (feed.Line, feed.Size());
        file.Origin.RequireSize(line, n, (long)n * n);
        int[]? limits = hasLimit ? [.. Enumerable.Repeat(feed.Limit(), n)] : null;
        var description = hasLimit ? "a matrix under the header 'n k'" : "a matrix under its size";
        return ReadAll(file, feed, n, MatrixPart.Full, description, zeroIsCost: hasLimit) with { Limits = limits };
    }

    public static Draft Bare(NumberFile file, int n)
    {
        using var feed = file.Open();
        return ReadAll(file, feed, n, MatrixPart.Full, "a full matrix", zeroIsCost: false);
    }

    /// <summary>
    /// Null where the numbers were clearly never a matrix. One that is nearly symmetric is a matrix with a mistake.
    /// </summary>
    public static Draft? IfSymmetric(NumberFile file, int n)
    {
        using (var signs = file.Open())
        {
            // Negative numbers are coordinates, which must not be refused as costs.
            for (var i = 0; i < n * 2 && signs.HasMore; i++, signs.Skip())
            {
                if (signs.Text is ['-', _, ..] && i % (n + 1) != 0)
                {
                    return null;
                }
            }
        }

        using var feed = file.Open();
        var reader = new MatrixReader(file, feed, n, MatrixPart.Full, file.Options with { Repeats = null });
        var meant = 4 * reader.matrix.Asymmetric <= SizeLimits.Pairs(n) || (n > 2 && reader.diagonal.Count == 1);
        return !meant ? null
            : reader.matrix.Asymmetric > 0 && file.Options.Repeats is not null ? Bare(file, n)
            : reader.AsDraft("a full matrix", zeroIsCost: false);
    }

    /// <param name="file">The file.</param>
    /// <param name="n">The number of vertices.</param>
    /// <param name="part">The cells that it lists.</param>
    /// <param name="header">The numbers above them: none, n, or n and k.</param>
    public static Draft Triangle(NumberFile file, int n, MatrixPart part, int header)
    {
        using var feed = file.Open(Math.Min(header, 1));
        int[]? limits = header == 2 ? [.. Enumerable.Repeat(feed.Limit(), n)] : null;
        var description = $"the {(part.Lower ? "lower" : "upper")} triangle of a matrix{(part.Diagonal ? ", with its diagonal" : "")}"
            + (header == 2 ? ", under the header 'n k'" : "");
        return ReadAll(file, feed, n, part, description, zeroIsCost: header == 2) with { Limits = limits };
    }

    /// <summary>Reads a matrix from the middle of a file.</summary>
    public static Instance Read(NumberFile file, NumberFeed feed, int n, MatrixPart part) =>
        new MatrixReader(file, feed, n, part).Build();

    private static Draft ReadAll(NumberFile file, NumberFeed feed, int n, MatrixPart part, string description, bool zeroIsCost)
    {
        var reader = new MatrixReader(file, feed, n, part);
        feed.RequireEnd($"the {n} rows");
        return reader.AsDraft(description, zeroIsCost);
    }

    private Draft AsDraft(string description, bool zeroIsCost) =>
        CostSense.Checked(new Draft(file.Origin, description, Build()) { Unit = file.Style.Unit }, file.Options, zeroIsCost);

    private bool ReadRow(NumberFeed feed, CostScale scale, int u, MatrixPart part, out int lastLine)
    {
        var cells = matrix.Cells;
        var mirror = part.Lower != part.Upper;
        cells[(u * n) + u] = lastLine = 0;
        for (var v = part.Lower ? 0 : u; v < (part.Upper ? n : u + 1); v++)
        {
            if (v == u && !part.Diagonal)
            {
                continue;
            }

            if (!feed.HasNumber)
            {
                return false;
            }

            lastLine = feed.Line;
            if (v == u)
            {
                diagonal.Add(feed.Text.ToString());
                feed.Skip();
                continue;
            }

            var cost = cells[(u * n) + v] = feed.Cost(scale);
            if (mirror)
            {
                cells[(v * n) + u] = cost;
            }
        }

        return true;
    }

    private InputException Uneven(int row) =>
        file.Origin.Error(rowLines[row], $"row {row + 1} does not hold {n} costs, as the rows above it do. Give every row {n}.");

    private Instance Build() => matrix.Build(LineOf, null);

    private int LineOf(int u, int v)
    {
        using var feed = file.Open();
        while (feed.Position < start + (u * n) + v)
        {
            feed.Skip();
        }

        return feed.Line;
    }
}
