using System.Runtime.CompilerServices;

namespace Workbench.Toolkit.Neighbours;

/// <summary>
/// Places points in space so that their gaps along the axes bound their cost from below. Flat points stay where they are, and
/// points on the globe go to the unit sphere.
/// </summary>
public sealed class Embedding
{
    private const double EarthRadiusMetres = 6_371_008.8;
    private const double TsplibRadiusKilometres = 6378.388;
    private const double TsplibPi = 3.141592;

    // Well above the rounding error of a chord or a cosine, for angles of up to one turn.
    private const double SphereError = 2e-14;

    private readonly PointSet points;
    private readonly Metric metric;
    private readonly double scale = 1;
    private readonly double slack;

    public Embedding(PointSet points)
    {
        (this.points, metric) = (points, points.Metric);
        for (var i = 0; i < points.Decimals; i++)
        {
            scale *= 10;
        }

        for (var v = 0; v < points.Count; v++)
        {
            slack = Math.Max(slack, SphereError * (1 + (Math.Abs(points.X[v]) / 360) + (Math.Abs(points.Y[v]) / 360)));
        }
    }

    public (double X, double Y, double Z) Place(int v) => metric switch
    {
        Metric.GreatCircle => OnSphere(double.DegreesToRadians(points.Y[v]), double.DegreesToRadians(points.X[v])),
        Metric.TsplibGeographic => OnSphere(TsplibAngle(points.X[v]), TsplibAngle(points.Y[v])),
        _ => (points.X[v], points.Y[v], points.Z.IsEmpty ? 0 : points.Z[v]),
    };

    /// <summary>
    /// No two points whose places differ by at least these gaps cost less. The flat cases take the steps of
    /// <see cref="PointSet.Cost"/> in its order: each is monotone in floating point, so they need no slack, and ties prune.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastCost(double dx, double dy, double dz)
    {
        var square = (dx * dx) + (dy * dy) + (dz * dz);
        return double.ConvertToIntegerNative<long>(metric == Metric.Euclidean ? (Math.Sqrt(square) * scale) + 0.5 : metric switch
        {
            Metric.EuclideanCeiling => Math.Ceiling(Math.Sqrt(square) * scale),
            Metric.PseudoEuclidean => Math.Ceiling(Math.Sqrt(square / 10.0) * scale),
            Metric.Manhattan => ((dx + dy + dz) * scale) + 0.5,
            Metric.Maximum => (double.MaxNative(dx, double.MaxNative(dy, dz)) * scale) + 0.5,
            Metric.GreatCircle => (EarthRadiusMetres * Arc(Math.Sqrt(square) - slack) * scale) + 0.5,
            _ => (TsplibRadiusKilometres * Arc(Math.Sqrt(Math.Max(0, square - (4 * slack)))) * scale) + 1.0,
        });
    }

    private static double Arc(double chord) => chord > 0 ? 2 * Math.Asin(Math.Min(1, chord / 2)) : 0;

    private static double TsplibAngle(double value) => TsplibPi * (Math.Truncate(value) + (5.0 * (value % 1) / 3.0)) / 180.0;

    private static (double, double, double) OnSphere(double latitude, double longitude) =>
        (Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude));
}
