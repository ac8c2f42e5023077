using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Finds the column or the two columns that place a site.</summary>
internal static class PositionColumns
{
    private static readonly Vocabulary Measured = new("a measure", "size scale speed velocity error offset");
    private static readonly Vocabulary Minutes = new("minutes of arc", "min mins minute minutes minutos minuten");
    private static readonly Vocabulary Seconds = new("seconds of arc", "sec secs seg sek second seconds segundos secondes sekunden");
    private static readonly Vocabulary Fractions = new("a part of an angle", $"{Minutes.All} {Seconds.All}");
    private static readonly Vocabulary East = new("x", "=e"), North = new("y", "=n");
    private static readonly Vocabulary X = new(
        "x", "x xcoord* xpos coordx posx", "easting eastings rechtswert ostwert abscisse =east =este =leste =ost")
    {
        Unless = Measured,
    };

    private static readonly Vocabulary Y = new(
        "y", "y ycoord* ypos coordy posy", "northing northings hochwert nordwert ordonnee =north =norte =nord")
    {
        Unless = Measured,
    };

    private static readonly Vocabulary Latitude = new(
        "the latitude", "latitude latitud lat breitengrad", "lattitude *latitude ylat lati breite")
    {
        Unless = Fractions,
    };

    private static readonly Vocabulary Longitude = new(
        "the longitude", "longitude lon lng longitud long langengrad laengengrad", "longtitude *longitude xlong longi lange laenge")
    {
        Unless = Fractions,
    };

    public static bool AreIn(Header header) => AreGeographic(header) || ArePlane(header) || AreInitials(header)
        || PositionCell.Find(header) is not null;

    /// <summary>Takes the columns, once <see cref="AreIn"/> has found them.</summary>
    public static Placing Claim(Header header, DecimalMark? mark) =>
        AreGeographic(header) ? InDegrees(header, header.Claim(Longitude, Role.Lon), header.Claim(Latitude, Role.Lat), mark)
        : ArePlane(header) ? new Placing(header, header.Claim(X, Role.X), header.Claim(Y, Role.Y), false, mark)
        : AreInitials(header) ? new Placing(header, header.Claim(East, Role.X), header.Claim(North, Role.Y), false, mark)
        : PositionCell.Claim(header, mark);

    /// <summary>The coordinate that a word names, or the first of the two that it names.</summary>
    public static Role? RoleOf(string word) => word switch
    {
        "latlon" or "latlng" or "latlong" => Role.Lat,
        "lonlat" or "lnglat" => Role.Lon,
        "xy" or "utm" => Role.X,
        _ => Latitude.Has(word) ? Role.Lat : Longitude.Has(word) ? Role.Lon : X.Has(word) ? Role.X : null,
    };

    /// <summary>Minutes and seconds may follow the degrees in columns of their own, and then the hemisphere.</summary>
    private static Placing InDegrees(Header header, int lon, int lat, DecimalMark? mark)
    {
        int Width(int degrees)
        {
            var width = !Minutes.IsIn(header[degrees + 1]) ? 1 : Seconds.IsIn(header[degrees + 2]) ? 3 : 2;
            var whole = header.Cells(degrees).TrueForAll(cell => cell.TrimStart('-').All(char.IsAsciiDigit));
            width += width > 1 && header.Cells(degrees + width) is [_, ..] letters && letters.TrueForAll(Angles.IsHemisphere) ? 1 : 0;
            for (var part = 1; whole && part < width; part++)
            {
                header.Use(null, degrees + part);
            }

            return whole ? width : 1;
        }

        return new Placing(header, lon, lat, true, mark) { Widths = (Width(lon), Width(lat)) };
    }

    /// <summary>Surveyors head them E and N. Sites could be called so too, but their costs are not grid references.</summary>
    private static bool AreInitials(Header header) => !header.Choices.NamePositions
        && (header.Columns(East), header.Columns(North)) is ([var east], [var north]) && Math.Abs(east - north) == 1
        && header.Cells(north) is [_, ..] cells && cells.TrueForAll(cell => cell.TakeWhile(char.IsAsciiDigit).Count() >= 5);

    private static bool AreGeographic(Header header) => header[Role.X] is not >= 0 && header[Role.Y] is not >= 0
        && Header.AreTwo(header.Columns(Longitude, Role.Lon), header.Columns(Latitude, Role.Lat));

    private static bool ArePlane(Header header) => header[Role.Lon] is not >= 0 && header[Role.Lat] is not >= 0
        && Header.AreTwo(header.Columns(X, Role.X), header.Columns(Y, Role.Y));
}
