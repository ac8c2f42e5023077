using System.Buffers;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Reads where each row's site lies, in the plane or on the globe: from two columns, or from one where x is y.</summary>
internal sealed class Placing(Header header, int x, int y, bool geographic, DecimalMark? mark)
{
    private static readonly SearchValues<char> PlainNumber = SearchValues.Create($"0123456789.,-{NumberText.ExactPoint}");

    private readonly ColumnUnit unit = new(header.Origin, header[x].LengthUnit ?? (header[x].AllWords.Contains("utm") ? "m" : null));

    public bool Geographic => geographic;

    public int X => x;

    public int Y => y;

    /// <summary>Whether a cell that holds both numbers has the latitude or y first.</summary>
    public bool YFirst { get; init; }

    /// <summary>Over how many columns each angle is spread.</summary>
    public (int X, int Y) Widths { get; init; } = (1, 1);

    /// <summary>The unit of the distances, once every row is read.</summary>
    public string? Unit => geographic ? "m" : unit.Settle(Style.Unit);

    private NumberStyle Style => field ??= new(
        header.Origin, mark, x == y ? ','
            : header.Table.Separator, header.Body.Select(Cells).SelectMany(cells => new[] { cells.X, cells.Y }))
    {
        AreSmall = geographic || x == y,
    };

    /// <summary>Whether a row has a position at all, be it right or wrong.</summary>
    public bool IsIn(Row row) => HasDigits(row[x]) && HasDigits(row[y]);

    /// <exception cref="InputException">The position cannot be read.</exception>
    public Position Read(Row row)
    {
        if (x == y && Outlines.IsWkt(row[x]))
        {
            var centre = Outlines.CentreOfWkt(row[x], header.Origin, row.Line);
            return !geographic || (Math.Abs(centre.X) <= 180 && Math.Abs(centre.Y) <= 90) ? centre
                : throw OutOfRange(row[x], row.Line, "the position");
        }

        var (east, north) = Cells(row);
        if (geographic)
        {
            return new Position(Degrees(east, row.Line, "the longitude", 180), Degrees(north, row.Line, "the latitude", 90));
        }

        unit.Note(header.Table.Look?.UnitAt(row.Line, x), row.Line);
        unit.Note(header.Table.Look?.UnitAt(row.Line, y) ?? header[y].LengthUnit, row.Line);
        return new Position(Style.Real(east, row.Line, "x"), Style.Real(north, row.Line, "y"));
    }

    private static bool HasDigits(string cell) => cell is not ['#', ..] && cell.Any(char.IsDigit);

    private static string Spread(Row row, int first, int width) =>
        width == 1 ? row[first] : string.Join(' ', Enumerable.Range(first, width).Select(column => row[column])).TrimEnd();

    private (string X, string Y) Cells(Row row) => x != y ? (Spread(row, x, Widths.X), Spread(row, y, Widths.Y))
        : Angles.Halves(row[x]) is not var (first, second) ? (row[x], row[x])
        : Angles.Unlettered(first).Letter is var letter && (letter is 'N' or 'S' || (letter == ' ' && YFirst)) ? (second, first)
        : (first, second);

    private double Degrees(string cell, int line, string what, int most)
    {
        var (text, letter) = Angles.Unlettered(cell);
        var degrees = text.AsSpan().ContainsAnyExcept(PlainNumber) && Angles.Parts(text) is { Length: > 1 } parts
            ? Angles.Sexagesimal(parts) ?? throw header.Origin.Error(
                line, $"{what} is {Origin.Quote(cell)}, which is no angle. Write it as 59.9125 or as 59°54'45\"N.")
            : Style.Real(text.TrimEnd(' ', '°', 'º'), line, what);
        degrees = header[x].AllWords.Any(word => word is "rad" or "radian" or "radians") ? double.RadiansToDegrees(degrees) : degrees;
        var german = header[x].Phrase.Contains("nge", StringComparison.Ordinal) || header[x].Phrase == "koordinaten";
        return Math.Abs(degrees) > most || (letter != ' ' && (degrees < 0 || (letter is 'N' or 'S') != (most == 90)))
            ? throw OutOfRange(cell, line, what)
            : letter is 'S' or 'W' || (letter == 'O' && !german) ? 0 - degrees
            : degrees;
    }

    private InputException OutOfRange(string cell, int line, string what) => header.Origin.Error(
        line,
        $"{what} {Origin.Quote(cell)} is not on the globe. If the columns are swapped, add --columns {header.Choice(Role.Lat, x)},"
        + $"{header.Choice(Role.Lon, y)}; if they are not degrees, --columns {header.Choice(Role.X, x)},{header.Choice(Role.Y, y)}.");
}
