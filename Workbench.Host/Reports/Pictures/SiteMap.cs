using Workbench.Host.Instances;

namespace Workbench.Host.Reports.Pictures;

/// <summary>The true position of every site. On the globe, X is longitude and Y latitude, in degrees.</summary>
internal sealed record SiteMap(Position[] Positions, bool Geographic)
{
    /// <summary>The map of an instance, or null if its file placed no site.</summary>
    public static SiteMap? Of(NamedInstance named)
    {
        if (named.Instance.Points is not { } points || named.Positions is not null)
        {
            return named.Positions is { } given
                ? new SiteMap([.. given.Take(named.SiteCount)], named.PositionsAreGeographic)
                : null;
        }

        static double Degrees(double degreesAndMinutes) => Math.Truncate(degreesAndMinutes) + (degreesAndMinutes % 1 * 100 / 60);
        var tsplib = points.Metric == Metric.TsplibGeographic;
        var positions = Enumerable.Range(0, named.SiteCount).Select(site =>
            tsplib ? new Position(Degrees(points.Y[site]), Degrees(points.X[site])) : new Position(points.X[site], points.Y[site]));
        return new SiteMap([.. positions], tsplib || points.Metric == Metric.GreatCircle);
    }

    /// <summary>The sites on paper, north up and true to shape, with the longer side <paramref name="size"/> pixels.</summary>
    public Position[] Project(double size)
    {
        var flat = Geographic ? Flattened() : Positions;

        // Halves cannot overflow when they are taken from each other.
        var (left, top) = (flat.Min(at => at.X) / 2, flat.Max(at => at.Y) / 2);
        var span = flat.Max(at => Math.Max((at.X / 2) - left, top - (at.Y / 2)));
        return [.. flat.Select(
            at => span > 0 ? new Position(((at.X / 2) - left) / span * size, (top - (at.Y / 2)) / span * size) : default)];
    }

    /// <summary>An equirectangular projection about the middle latitude, which keeps sites across the date line together.</summary>
    private Position[] Flattened()
    {
        static double Span(IEnumerable<double> values) => values.Max() - values.Min();
        static double Eastward(Position at) => at.X < 0 ? at.X + 360 : at.X;
        var wraps = Span(Positions.Select(Eastward)) + 90 < Span(Positions.Select(at => at.X));
        var middle = (Positions.Min(at => at.Y) / 2) + (Positions.Max(at => at.Y) / 2);
        var squeeze = Math.Abs(Math.Cos(double.DegreesToRadians(middle)));
        return [.. Positions.Select(at => new Position((wraps ? Eastward(at) : at.X) * squeeze, at.Y))];
    }
}
