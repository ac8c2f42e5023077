using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Tests positions for the slips that leave them valid numbers, and warns of each.</summary>
/// <param name="origin">The file.</param>
/// <param name="sites">The positions.</param>
/// <param name="label">What a message calls the site at a place in the list.</param>
internal sealed class PositionSense(Origin origin, List<Position> sites, Func<int, string> label)
{
    // How many times the spread of the others a site must lie away from them to be a stray.
    private const int Far = 8;

    // In the levels of People.
    private const int TenTimes = 2, ManyPeople = 5;

    /// <summary>Whether numbers are small enough to be degrees, and have fractions.</summary>
    public static bool CouldBeDegrees(List<Position> sites) =>
        sites.TrueForAll(at => Math.Max(Math.Abs(at.X), Math.Abs(at.Y)) <= 180)
        && (sites.TrueForAll(at => Math.Abs(at.Y) <= 90) || sites.TrueForAll(at => Math.Abs(at.X) <= 90))
        && sites.Exists(at => !double.IsInteger(at.X) || !double.IsInteger(at.Y));

    /// <summary>
    /// Whether they could be degrees, and lie close together or on land. Made-up points start from the origin, surround it closely,
    /// or are spread over land and sea alike.
    /// </summary>
    public static bool LookLikeDegrees(List<Position> all)
    {
        var sites = all.Count > 4 ? all.FindAll(at => at != default) : all;
        return CouldBeDegrees(sites) && !sites.TrueForAll(at => Math.Abs(at.X) <= 4 && Math.Abs(at.Y) <= 4)
            && !(StartsAtZero(sites.Select(at => at.X)) && StartsAtZero(sites.Select(at => at.Y)))
            && (sites.TrueForAll(at => Math.Abs(at.X - sites[0].X) + Math.Abs(at.Y - sites[0].Y) < 8)
                || 10 * Math.Max(sites.Count(Land.IsNear), sites.Count(at => Land.IsNear(Swapped(at)))) >= 8 * sites.Count);
    }

    /// <summary>
    /// Warns where latitude and longitude the other way round would bring the sites from the sea to land, or among many more people.
    /// Where both ways are as likely, it says where the sites were taken to be.
    /// </summary>
    public void CheckSwapped(string cure)
    {
        var (ashore, people, swappedAshore, swappedPeople) = (0, 0, 0, 0);
        foreach (var at in sites)
        {
            if (Math.Abs(at.X) > 90)
            {
                return;
            }

            ashore += Land.IsNear(at) ? 1 : 0;
            people += People.Level(at);
            swappedAshore += Land.IsNear(Swapped(at)) ? 1 : 0;
            swappedPeople += People.Level(Swapped(at));
        }

        var (n, centre) = (sites.Count, new Position(Median(sites.Select(at => at.X)), Median(sites.Select(at => at.Y))));
        if (2 * ashore < n && 10 * swappedAshore >= 8 * n)
        {
            origin.Warn(Doubt.Swapped, "the sites lie at sea or on polar ice, and would be on land with latitude and longitude "
                + $"swapped. {cure}");
        }
        else if (swappedPeople >= people + (TenTimes * n) && swappedPeople >= ManyPeople * n)
        {
            origin.Warn(Doubt.Swapped, $"the sites lie near {Spelt(centre)}, and far more people live near {Spelt(Swapped(centre))}, "
                + $"where they would lie with latitude and longitude swapped. {cure}");
        }
        else if (10 * swappedAshore >= 8 * n)
        {
            origin.Notice($"the sites lie near {Spelt(centre)}");
        }
    }

    /// <summary>Warns of a site far from the rest that is at 0,0, or that a swap or a sign would bring among them.</summary>
    public void CheckStrays(bool geographic)
    {
        var placed = sites.FindAll(at => at != default);
        if (placed.Count < 2)
        {
            return;
        }

        var centre = new Position(Median(placed.Select(at => at.X)), Median(placed.Select(at => at.Y)));
        double Away(Position at) => Math.Max(Math.Abs(at.X - centre.X), Math.Abs(at.Y - centre.Y));
        var spread = placed.Select(Away).Order().ElementAt(placed.Count * 2 / 3);
        var strays = Enumerable.Range(0, sites.Count).Where(v => sites[v] is var at && (at == default && geographic && sites.Count > 2
            ? placed.TrueForAll(other => Math.Max(Math.Abs(other.X), Math.Abs(other.Y)) > 3) || Away(at) > Far * spread
            : placed.Count > 2 && spread > 0 && Away(at) > Far * spread && (at == default
                || (at.X == at.Y && double.IsInteger(at.X) && $"{Math.Abs(at.X)}".Trim('9') is "" or "1")
                || (!geographic && Math.Max(Math.Abs(at.X), Math.Abs(at.Y)) <= 180 && Away(default) > 10_000)
                || new[] { Swapped(at), at with { X = -at.X }, at with { Y = -at.Y } }.Any(mended => Far * Away(mended) < Away(at)))));
        if (strays.Take(1000).ToList() is [_, ..] found)
        {
            origin.Warn(Doubt.Stray, $"{Origin.List(found.ConvertAll(v => label(v)), 5)} {(found.Count == 1 ? "lies" : "lie")} far from "
                + "the other sites, "
                + "as if the position were 0,0 or -9999 for none, swapped, in other units, or short of a sign. "
                + "Correct it, or delete the row.");
        }
    }

    public void CheckApart()
    {
        if (sites.Count > 2 && sites.TrueForAll(at => at == sites[0]))
        {
            origin.Warn(Doubt.SameSite, "all the sites have one position. Check that its columns hold the whole of it, with its fraction.");
        }
    }

    /// <summary>Warns where UTM coordinates lie at opposite edges of a zone, as those of neighbours in two zones do.</summary>
    public void CheckZones()
    {
        if (sites.Count < 3 || !sites.TrueForAll(at => at is { X: > 160_000 and < 840_000, Y: > 0 and < 10_000_000 }))
        {
            return;
        }

        if (sites.Find(at => at.Y > 9_000_000) is { Y: > 0 } south && sites.Find(at => at.Y < 1_000_000) is { Y: > 0 } north)
        {
            origin.Warn(Doubt.Zones, $"{label(sites.IndexOf(south))} and {label(sites.IndexOf(north))} may be in the southern and the "
                + "northern half of a UTM zone. If so, give all the sites in one, or by latitude and longitude.");
        }

        var (west, east) = (sites.FindAll(at => at.X < 500_000), sites.FindAll(at => at.X >= 500_000));
        if (west.Count > 0 && east.Count > 0 && east.Min(at => at.X) - west.Max(at => at.X) is > 200_000 and var gap
            && gap > 2 * (sites.Max(at => at.Y) - sites.Min(at => at.Y)) && gap > 0.6 * (east.Max(at => at.X) - west.Min(at => at.X)))
        {
            origin.Warn(Doubt.Zones, "the sites fall into two groups at opposite edges of a UTM zone, "
                + $"{label(sites.IndexOf(west[0]))} in one and "
                + $"{label(sites.IndexOf(east[0]))} in the other. If they are in two zones, give them in one, or by latitude "
                + "and longitude.");
        }
    }

    private static Position Swapped(Position at) => new(at.Y, at.X);

    private static string Spelt(Position at) => FormattableString.Invariant(
        $"{Math.Abs(at.Y):F1}° {(at.Y < 0 ? 'S' : 'N')} {Math.Abs(at.X):F1}° {(at.X < 0 ? 'W' : 'E')}");

    private static bool StartsAtZero(IEnumerable<double> axis) => axis.Min() >= 0 && 4 * axis.Min() <= axis.Max();

    private static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;
}
