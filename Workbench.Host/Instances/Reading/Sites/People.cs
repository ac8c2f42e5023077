namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>
/// A map of where people live, in cells of 1°, from 72° N to 56° S and from 90° W to 90° E: only there can a latitude and a
/// longitude be swapped unnoticed. It sums the towns of GeoNames (geonames.org, CC BY 4.0) that have 1,000 people or more. A town
/// counts fully in its own cell, 0.3 in a neighbour whose centre is within 1° of it, and 0.03 in the other neighbours.
/// </summary>
internal static class People
{
    private const int North = 72, West = -90;

    private static readonly string[] Map = Embedded.Text("people.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>From 0, for a thousand people or fewer, up by two for each tenfold: 6 is a million.</summary>
    public static int Level(Position at) =>
        ((int)Math.Floor(North - at.Y), (int)Math.Floor(at.X - West)) is ( >= 0, >= 0) and var (row, column)
        && row < Map.Length && column < Map[row].Length && char.IsAsciiDigit(Map[row][column]) ? Map[row][column] - '0' : 0;
}
