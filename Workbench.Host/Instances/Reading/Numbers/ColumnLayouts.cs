using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>
/// Lines of two or three numbers, perhaps under one or two counts. They may be points, numbered points, links, or something that
/// is none of these, such as points with a flag or links with no cost.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="shape">Its lines.</param>
/// <param name="tables">The same text as tables.</param>
/// <param name="header">The numbers above the columns.</param>
/// <param name="width">The columns.</param>
internal sealed class ColumnLayouts(NumberFile file, LineShape shape, IEnumerable<Table> tables, int header, int width)
{
    private const int RowsExamined = 1000;
    private const string AsSites = "--columns x=1,y=2";

    private readonly int examined = (int)((shape.CountUpTo(header + (width * RowsExamined)) - header) / width);

    private long Rows => (shape.Total - header) / width;

    private bool IsNumbered => Column(0) is [0 or 1, ..] numbers && numbers.Index().All(number => number.Item == numbers[0] + number.Index);

    /// <summary>Null unless the lines have this shape.</summary>
    public static ColumnLayouts? Of(NumberFile file, LineShape shape, IEnumerable<Table> tables) => Enumerable.Range(0, 3)
        .Select(lines => (Lines: lines, Header: shape.Widths.Take(lines).Sum(), Width: shape.Width(lines)))
        .Where(top => top is { Header: <= 2, Width: 2 or 3 } && shape.AllHold(top.Width, top.Lines)
            && Enumerable.Range(0, top.Header).All(place => shape.Whole(place) >= 0))
        .Select(top => new ColumnLayouts(file, shape, tables, top.Header, top.Width)).FirstOrDefault();

    /// <exception cref="InputException">They fit two layouts, or none.</exception>
    public Draft Recognised() => width == 2 ? InTwos() : IfNumberedPoints() ?? (header == 2 ? EdgeListReader.Andrade(file) : InThrees());

    public Draft AsPoints() => Points(numbered: width == 3 && IsNumbered);

    /// <exception cref="InputException">They are no links, or the count on top is not theirs.</exception>
    public Draft AsLinks()
    {
        var draft = tables.Select(table => Links.LinkTables.ByContent(table, file.Options))
            .FirstOrDefault(read => read is not null)?.Invoke()
            ?? throw Refusal("its rows are not links. Name the layout with --input-format.");
        return header == 0 || shape.Whole(0) == draft.Graph.VertexCount || shape.Whole(0) == Rows ? draft : throw Refusal(
            $"{shape.Whole(0)} stands on top of {Rows} links between {draft.Graph.VertexCount} vertices. Correct it, or remove it.");
    }

    /// <summary>Rows that start with their own number are points, unless the second column could be vertices too.</summary>
    public Draft? IfNumberedPoints()
    {
        if (width != 3 || !IsNumbered || (header > 0 && (shape.Whole(0) != Rows || (header == 2 && shape.Whole(1) == Rows))))
        {
            return null;
        }

        var ends = Column(0).Zip(Column(1)).ToList();
        if (header == 2 || ends.Exists(end => end.Second < 0 || end.Second > Rows + 1 || end.First == end.Second))
        {
            return Points(numbered: true);
        }

        return ends.Count <= 3 || ends.SkipLast(1).All(end => end.Second == end.First + 1) ? null
            : throw Refusal("its rows could be numbered points, or links. Say which with --input-format points or --input-format links.");
    }

    private List<long> Column(int column) => [.. Enumerable.Range(0, examined).Select(row => shape.Whole(header + (width * row) + column))];

    private InputException Refusal(string message) => file.Origin.Error(file.FirstLine, message);

    private Draft Points(bool numbered) => PointsReader.Read(
        file, new PointRows(header, numbered ? 2 : width) { Numbered = numbered, OneToALine = file.Options.Layout is null });

    private Draft InTwos()
    {
        // A first line of two whole numbers may be the header of the rest.
        var (n, m) = (shape.Whole(0), shape.Whole(1));
        var ends = Column(0).Zip(Column(1)).Skip(header == 0 && m == Rows - 1 ? 1 : 0).ToList();
        var vertices = ends.SelectMany(end => new[] { end.First, end.Second }).ToHashSet();
        if (ends.Count > 3 && ends.TrueForAll(end => end.First != end.Second) && vertices.Min() is 0 or 1
            && (vertices.Max() - vertices.Min() + 1 == vertices.Count || (Rows > examined && 2 * vertices.Count < ends.Count)))
        {
            const string Either = "its rows could be links with no cost, or points. Add a column of costs, or --input-format points.";
            file.Origin.Warn(Doubt.Layout, header == 1 && n == Rows ? Either : throw Refusal(Either));
        }

        if (examined > 3 && IsNumbered)
        {
            throw Refusal("its first column only numbers the rows. Remove it and say what the rest is with --input-format triangle or "
                + "upper-triangle, or add --input-format points if the rows are x and y.");
        }

        if (header == 0 && n == Rows - 1 && n > 2 && m > 0 && (m < Math.Min(n, 20) || Column(0).Contains(-1)))
        {
            file.Origin.Warn(Doubt.Layout,
                $"'{n} {m}' was read as the count of the points and their limit. If it is a point, add --input-format points.");
            return PointsReader.Read(file, new PointRows(Header: 2) { OneToALine = true });
        }

        WarnOfTrailer();
        return Points(numbered: false);
    }

    /// <summary>What follows points in two columns passes for more of them: a mark for the end, or each one's number and limit.</summary>
    private void WarnOfTrailer()
    {
        var (xs, half) = (Column(0), examined / 2);
        bool IsEnd(int row) => shape.Word(header + (2 * row)) is ['-', ..] x && x == shape.Word(header + (2 * row) + 1);
        var doubt = header > 0 || Rows != examined || examined < 6 ? null
            : IsEnd(examined - 1) && Enumerable.Range(0, 2 * (examined - 1)).All(place => shape.Word(place)[0] != '-')
                ? "its last row was read as a point, and may only mark the end"
            : examined % 2 == 0 && xs[half] is 0 or 1 && Enumerable.Range(0, half).All(row => xs[half + row] == xs[half] + row)
                ? "the second half of its rows was read as points, and may be each point's number and limit"
            : null;
        if (doubt is not null)
        {
            file.Origin.Warn(Doubt.Layout, $"{doubt}. If so, remove that; if not, add --input-format points.");
        }
    }

    private Draft InThrees()
    {
        var (starts, ends) = (Column(0), Column(1));
        var whole = 2 * starts.Zip(ends).Count(end => end is ( >= 0, >= 0)) > examined;
        var spare = header > 0 || !whole || examined < 4 || starts.Skip(1).Concat(ends.Skip(1)).Max() > starts[0] ? 0
            : ends[0] == Rows - 1 ? 2
            : shape.Whole(2) == Rows - 1 ? 1
            : 0;
        if (spare == 1 && ends[0] != starts[0])
        {
            file.Origin.Warn(Doubt.Layout, "its first line was read as a link, and could be a header with the counts of vertices and "
                + "links. If it is a header, remove it; if not, add --input-format links.");
        }
        else if (spare > 0)
        {
            file.Origin.Warn(Doubt.Layout,
                $"its first line was read as the counts of vertices and links, and the {shape.Word(spare)} in it was not used. "
                + "If that line is a link, add --input-format links.");
            return EdgeListReader.Andrade(file, spare);
        }

        var thirds = Enumerable.Range(0, examined).Select(row => shape.Word(header + (3 * row) + 2)).ToList();
        var flags = 2 * thirds.Distinct().Count() <= Math.Min(examined, 6);
        var unlinked = (starts.Min() > 1 && !starts.Intersect(ends).Any())
            || (file.Options.NoLink.Count == 0 && thirds.Exists(word => word[0] == '-'));
        if (whole ? flags && unlinked : flags || thirds.TrueForAll(word => word.TrimStart('-').All(char.IsAsciiDigit)) != shape.AreWhole)
        {
            throw Refusal("its rows could be x, y and z, or x, y and something else, such as a flag. "
                + $"Say which with --input-format points or {AsSites}.");
        }

        if (!whole)
        {
            file.Origin.Warn(Doubt.Layout,
                $"its rows were read as x, y and z. If so, add --input-format points; if the third is no height, {AsSites}.");
        }

        return whole ? AsLinks() : Points(numbered: false);
    }
}
