using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>A column that has a whole position in each cell, as WKT or as a pair of numbers.</summary>
internal static class PositionCell
{
    private static readonly Vocabulary Words = new(
        "the position",
        "wkt geometry geom geometria geometrie shape coordinates coordinate coords coord coordenadas coordonnees koordinaten gps latlon "
            + "latlng latlong lonlat lnglat geolocation geopoint xy",
        "position posicion posicao location ubicacion localizacao localisation standort lage point geo pos");

    /// <summary>The column that the user named, or else the only one that holds positions. Null if there is none.</summary>
    public static int? Find(Header header)
    {
        if (new[] { Role.X, Role.Y, Role.Lat, Role.Lon }.Select(role => header[role] ?? -1).Except([-1]).ToList() is [_, ..] given)
        {
            return given is [var column] && Holds(header, column, announced: true) ? column : null;
        }

        var columns = header.Free.Where(column => IsHeading(header, column) && Holds(header, column, IsAnnounced(header, column))).ToList();
        return (columns.Count > 1 ? columns.FindAll(column => Words.IsIn(header[column])) : columns) is [var only] ? only : null;
    }

    /// <summary>Takes the column that <see cref="Find"/> gives, and settles what its numbers are and which comes first.</summary>
    public static Placing Claim(Header header, DecimalMark? mark)
    {
        var column = Find(header)!.Value;
        var cells = header.Cells(column);
        var first = header.Choices.All.Where(choice => choice.Role >= Role.X && choice.Heading.Length > 0)
            .Select(choice => (Role?)choice.Role)
            .Concat(header[column].AllWords.Select(PositionColumns.RoleOf)).FirstOrDefault(role => role is not null);
        var isWkt = cells.Exists(Outlines.IsWkt);
        var areAngles = !isWkt && cells.Exists(cell => !Angles.IsList(cell)
            && cell.Any(letter => char.IsLetter(letter) || letter is '°' or '\'' or ':'));
        var plane = new Placing(header, column, column, geographic: false, mark);
        List<Position> sample = first is null && !areAngles ? [.. header.Sample.Where(plane.IsIn).Select(plane.Read)] : [];
        var geographic = first is not null ? first >= Role.Lat : areAngles || PositionSense.CouldBeDegrees(sample);

        // WKT puts the longitude first. People, and the maps that they copy from, put it second.
        var yFirst = !isWkt && (first is not null ? first is Role.Lat or Role.Y : geographic);
        if (yFirst && first is null && (cells.Exists(Angles.IsList) || sample.Exists(at => Math.Abs(at.X) > 90)))
        {
            yFirst = sample.TrueForAll(at => Math.Abs(at.X) <= 90) && cells[0][0] == '[';
            header.Origin.Warn(
                Doubt.Swapped,
                $"in {header.Label(column)} the {(yFirst ? "latitude" : "longitude")} was taken to come first. "
                + $"Say which does with --columns {header.Choice(Role.Lat, column)} or --columns {header.Choice(Role.Lon, column)}.");
        }

        header.Use(geographic ? Role.Lon : Role.X, column);
        header.Use(geographic ? Role.Lat : Role.Y, column);
        return new Placing(header, column, column, geographic, mark) { YFirst = yFirst };
    }

    public static bool IsPosition(string cell) => Outlines.IsWkt(cell) || Angles.Halves(cell) is not null;

    private static bool IsHeading(Header header, int column) =>
        header[column].AllWords is [[>= 'a', ..], ..] && !IsPosition(header.Row[column]);

    private static bool IsAnnounced(Header header, int column) => (Words.IsIn(header[column]) && !header.HoldsNumbers(column))
        || header[column].AllWords.Count(word => PositionColumns.RoleOf(word) is not null) > 1;

    /// <summary>Under a heading that does not announce it, a pair must be unmistakable: 12,5 is one number.</summary>
    private static bool Holds(Header header, int column, bool announced)
    {
        bool Fits(string cell) => Outlines.IsWkt(cell) || (Angles.Halves(cell) is var (first, second)
            && (announced || cell.Contains('°') || (first.Contains('.') && second.Contains('.'))));
        return header.Cells(column) is [var top, ..] cells && top.Any(char.IsDigit) && 2 * cells.Count(Fits) > cells.Count;
    }
}
