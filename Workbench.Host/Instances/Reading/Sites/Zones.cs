using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Looks for a column that puts the coordinates of different rows in different frames: UTM zones, or hemispheres.</summary>
internal static class Zones
{
    private static readonly Vocabulary Frames = new("a frame", "utm huso fuso fuseau epsg crs srid");
    private static readonly Vocabulary Words = new("a zone", "zone zona");

    /// <exception cref="InputException">There is one, so no distance between such rows would be right.</exception>
    public static void RequireOne(Header header, Placing place, List<Position> positions)
    {
        var utm = !place.Geographic && positions.TrueForAll(at => at is { X: > 100_000 and < 900_000, Y: > 0 });
        foreach (var column in header.Free)
        {
            var (framed, zoned) = (!place.Geographic && Frames.IsIn(header[column]), utm && Words.IsIn(header[column]));
            var lettered = place.Geographic && header.Cells(column) is [_, ..] cells
                && (cells.TrueForAll(cell => cell is "N" or "S") || cells.TrueForAll(cell => cell is "E" or "W"))
                && positions.TrueForAll(at => (cells[0] is "N" or "S" ? at.Y : at.X) >= 0)
                && Math.Min(Math.Abs(column - place.X), Math.Abs(column - place.Y)) == 1;
            if (!framed && !zoned && !lettered)
            {
                continue;
            }

            // The letter after a zone's number is its band of latitude, which changes no coordinate.
            var rows = header.Body.Where(row => place.IsIn(row) && row[column].Length > 0)
                .DistinctBy(row => lettered ? row[column]
                    : string.Concat(row[column].Where(char.IsAsciiDigit)).TrimStart('0')).Take(5).ToList();
            var areZones = rows.TrueForAll(row =>
                int.TryParse(row[column].TrimEnd(' ').TrimEnd([.. "CDEFGHJKLMNPQRSTUVWX "]), out var zone) && zone is >= 10 and <= 60);
            if (rows is [var first, var other, ..]
                && (lettered || areZones || (framed && rows.TrueForAll(row => row[column].Count(char.IsAsciiDigit) <= 5))))
            {
                throw header.Origin.Error(
                    other.Line,
                    $"{header.Label(column)} is {Origin.Quote(other[column])} here, and {Origin.Quote(first[column])} on "
                        + $"{header.Origin.Place(first.Line)}. "
                    + (lettered ? "Put the letter or a sign in each coordinate's own cell."
                        : "Coordinates in two UTM zones cannot be compared: give them in one zone, or by latitude and longitude."));
            }
        }
    }
}
