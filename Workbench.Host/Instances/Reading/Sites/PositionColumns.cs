using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Finds the column or the two columns that place a site.</summary>
internal static class PositionColumns
{
    private static readonly Vocabulary Measured = new("a measure", "size scale speed velocity error offset");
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
        "the latitude", "latitude latitud lat breitengrad", "lattitude *latitude ylat lati breite");
    private static readonly Vocabulary Longitude = new(
        "the longitude", "longitude lon lng longitud long langengrad laengengrad", "longtitude *longitude xlong longi lange laenge");

    public static bool AreIn(Header header) => AreGeographic(header) || ArePlane(header) || PositionCell.Find(header) is not null;

    /// <summary>Takes the columns, once <see cref="AreIn"/> has found them.</summary>
    public static Placing Claim(Header header, DecimalMark? mark) =>
        AreGeographic(header) ? new Placing(header, header.Claim(Longitude, Role.Lon), header.Claim(Latitude, Role.Lat), true, mark)
        : ArePlane(header) ? new Placing(header, header.Claim(X, Role.X), header.Claim(Y, Role.Y), false, mark)
        : PositionCell.Claim(header, mark);

    /// <summary>The coordinate that a word names, or the first of the two that it names.</summary>
    public static Role? RoleOf(string word) => word switch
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
}
