using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>The two columns that place a site, in the plane or on the globe.</summary>
internal sealed class PositionColumns(Table table, IEnumerable<Row> body, int x, int y, bool geographic, DecimalMark? mark)
{
    private readonly NumberStyle style = table.Style(mark, body, [x, y], small: geographic);

    public bool Geographic => geographic;

    public int[] Columns => [x, y];

    public static bool AreIn(Header header) =>
        header.HasBoth(Vocabulary.Longitude, Vocabulary.Latitude) || header.HasBoth(Vocabulary.X, Vocabulary.Y);

    public static PositionColumns Claim(Header header, DecimalMark? mark)
    {
        var geographic = header.HasBoth(Vocabulary.Longitude, Vocabulary.Latitude);
        var (x, y) = geographic ? (Vocabulary.Longitude, Vocabulary.Latitude) : (Vocabulary.X, Vocabulary.Y);
        return new PositionColumns(header.Table, header.Body, header.Claim(x), header.Claim(y), geographic, mark);
    }

    public Position Read(Row row) => geographic
        ? new Position(
            Degrees(row[x], row.Line, "the longitude", 180, "E", "WO"), Degrees(row[y], row.Line, "the latitude", 90, "N", "S"))
        : new Position(style.Real(row[x], row.Line, "x"), style.Real(row[y], row.Line, "y"));

    /// <summary>Decimal degrees, with a sign or with a letter for the hemisphere. O is the Spanish west.</summary>
    private double Degrees(string cell, int line, string what, int most, string positive, string negative)
    {
        var letter = cell is [_, .., var last] ? char.ToUpperInvariant(last) : '?';
        var lettered = positive.Contains(letter) || negative.Contains(letter);
        var degrees = style.Real((lettered ? cell[..^1] : cell).TrimEnd(' ', '°', 'º'), line, what);
        return Math.Abs(degrees) <= most && !(lettered && degrees < 0)
            ? (negative.Contains(letter) ? 0 - degrees : degrees)
            : throw table.Origin.Error(line, $"{what} {Origin.Quote(cell)} is not between -{most} and {most}. "
                + "Give decimal degrees, and check that the columns are not swapped.");
    }
}
