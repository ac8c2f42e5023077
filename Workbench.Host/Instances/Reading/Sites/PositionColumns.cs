using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Finds the column or the two columns that place a site.</summary>
internal static class PositionColumns
{
    private static readonly Vocabulary Measured = new("a measure", "size scale speed velocity error offset");
    private static readonly Vocabulary X = new("x", "x xcoord* xpos coordx posx", "easting eastings rechtswert ostwert abscisse =east =este =leste =ost")
    {
        Unless = Measured,
    };

    private static readonly Vocabulary Y = new("y", "y ycoord* ypos coordy posy", "northing northings hochwert nordwert ordonnee =north =norte =nord")
    {
        Unless = Measured,
    };

    private static readonly Vocabulary Latitude = new("the latitude", "latitude latitud lat breitengrad", "lattitude *latitude ylat lati breite");
    private static readonly Vocabulary Longitude = new(
        "the longitude", "longitude lon lng longitud long langengrad laengengrad", "longtitude *longitude xlong longi lange laenge");

    private static readonly Vocabulary Both = new(
        "the position",
        "wkt geometry geom geometria geometrie shape coordinates coordinate coords coord coordenadas coordonnees koordinaten gps latlon "
            + "latlng latlong lonlat lnglat geolocation geopoint xy",
        "position posicion posicao location ubicacion localizacao localisation standort lage point geo pos");

    public static bool AreIn(Header header) => AreGeographic(header) || ArePlane(header) || OneCell(header) is not null;

    /// <summary>Takes the columns, once <see cref="AreIn"/> has found them.</summary>
    public static Placing Claim(Header header, DecimalMark? mark)
    {
        if (AreGeographic(header) || ArePlane(header))
        {
            return AreGeographic(header)
                ? new Placing(header, header.Claim(Longitude, Role.Lon), header.Claim(Latitude, Role.Lat), geographic: true, mark)
                : new Placing(header, header.Claim(X, Role.X), header.Claim(Y, Role.Y), geographic: false, mark);
        }

        var column = OneCell(header)!.Value;
        var (cells, heading) = (header.Cells(column), header[column]);
        var named = header.Choices.All.Where(choice => choice.Role >= Role.X && choice.Heading.Length > 0).Select(choice => (Role?)choice.Role).FirstOrDefault()
            ?? heading.AllWords.Select(RoleOf).FirstOrDefault(role => role is not null);
        var probe = new Placing(header, column, column, geographic: false, mark);
        var isOutline = cells.Exists(Outlines.IsWkt);
        var plain = cells.TrueForAll(cell => isOutline || !cell.Any(letter => char.IsLetter(letter) || letter is '°' or 'º' or '\'' or ':'));
        List<Position> sample = named is null && plain ? [.. header.Sample.Where(probe.IsIn).Select(probe.Read)] : [];
        var geographic = named is not null ? named >= Role.Lat : !plain || PositionSense.CouldBeDegrees(sample);

        // WKT puts the longitude first. People, and the maps that they copy from, put it second.
        var yFirst = !isOutline && (named is not null ? named is Role.Lat or Role.Y : geographic);
        if (yFirst && named is null && (cells.Exists(cell => cell[0] == '[') || sample.Exists(at => Math.Abs(at.X) > 90)))
        {
            yFirst = sample.TrueForAll(at => Math.Abs(at.X) <= 90);
            header.Origin.Warn(Doubt.Swapped, $"in {header.Label(column)} the {(yFirst ? "latitude" : "longitude")} was taken to come first. "
                + $"Say which does with --columns {header.Choice(Role.Lat, column)} or --columns {header.Choice(Role.Lon, column)}.");
        }

        header.Use(geographic ? Role.Lon : Role.X, column);
        header.Use(geographic ? Role.Lat : Role.Y, column);
        return new Placing(header, column, column, geographic, mark) { YFirst = yFirst };
    }

    private static Role? RoleOf(string word) => word switch
    {
        "latlon" or "latlng" or "latlong" => Role.Lat,
        "lonlat" or "lnglat" => Role.Lon,
        "xy" or "utm" => Role.X,
        _ => Latitude.Has(word) ? Role.Lat : Longitude.Has(word) ? Role.Lon : X.Has(word) ? Role.X : null,
    };

    private static bool AreGeographic(Header header) => header[Role.X] is not >= 0 && header[Role.Y] is not >= 0
        && Header.AreTwo(header.Columns(Longitude, Role.Lon), header.Columns(Latitude, Role.Lat));

    private static bool ArePlane(Header header) => header[Role.Lon] is not >= 0 && header[Role.Lat] is not >= 0
        && Header.AreTwo(header.Columns(X, Role.X), header.Columns(Y, Role.Y));

    /// <summary>The column whose cells are WKT or pairs of numbers. Under a heading that does not say so, a pair must be unmistakable.</summary>
    private static int? OneCell(Header header)
    {
        bool Holds(int column, bool named) => header.Cells(column) is [var top, ..] cells && top.Any(char.IsDigit)
            && 2 * cells.Count(cell => Outlines.IsWkt(cell)
            || (Angles.Halves(cell) is var (first, second) && (named || ((first.Contains('.') && second.Contains('.')) || cell.Contains('°'))))) > cells.Count;
        var given = new[] { Role.X, Role.Y, Role.Lat, Role.Lon }.Select(role => header[role]).Where(column => column >= 0).Distinct().ToList();
        var columns = given.Count > 0 ? given.Select(column => column!.Value).Where(column => given.Count == 1 && Holds(column, named: true))
            : header.Free.Where(column => header[column].AllWords is [[>= 'a', ..], ..] && Angles.Halves(header.Row[column]) is null && !Outlines.IsWkt(header.Row[column])
                && Holds(column, (Both.IsIn(header[column]) && !header.HoldsNumbers(column)) || header[column].AllWords.Count(word => RoleOf(word) is not null) > 1));
        return columns.ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => several.Where(column => Both.IsIn(header[column])).ToList() is [var only] ? only : null,
        };
    }
}
