using Workbench.Host.Instances;

namespace Workbench.Host.Reports.Pictures;

/// <summary>The sites on paper, north up and true to shape.</summary>
/// <param name="Sites">In pixels from 0.</param>
/// <param name="PerPixel">The length of a pixel: in metres on the globe, and otherwise in the unit of the positions.</param>
internal sealed record Projection(Position[] Sites, double PerPixel)
{
    private const double MetresPerDegree = 111_195;

    /// <summary>Makes the longer side <paramref name="size"/> pixels.</summary>
    public static Projection Of(SiteMap map, double size)
    {
        var flat = map.Geographic ? Flattened(map.Positions) : map.Positions;

        // Halves cannot overflow when they are taken from each other.
        var (left, top) = (flat.Min(at => at.X) / 2, flat.Max(at => at.Y) / 2);
        var span = flat.Max(at => Math.Max((at.X / 2) - left, top - (at.Y / 2)));
        return new Projection(
            [.. flat.Select(at => span > 0 ? new Position(((at.X / 2) - left) / span * size, (top - (at.Y / 2)) / span * size) : default)],
            span / size * 2 * (map.Geographic ? MetresPerDegree : 1));
    }

    /// <summary>An equirectangular projection about the middle latitude, which keeps sites across the date line together.</summary>
    private static Position[] Flattened(Position[] positions)
    {
        static double Span(IEnumerable<double> values) => values.Max() - values.Min();
        static double Eastward(Position at) => at.X < 0 ? at.X + 360 : at.X;
        var wraps = Span(positions.Select(Eastward)) + 90 < Span(positions.Select(at => at.X));
        var middle = (positions.Min(at => at.Y) / 2) + (positions.Max(at => at.Y) / 2);
        var squeeze = Math.Abs(Math.Cos(double.DegreesToRadians(middle)));
        return [.. positions.Select(at => new Position((wraps ? Eastward(at) : at.X) * squeeze, at.Y))];
    }
}
