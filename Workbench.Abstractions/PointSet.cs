using System.Runtime.CompilerServices;

namespace Workbench.Abstractions;

/// <summary>Points in two or three dimensions, and the metric that prices the edge between any two. It is immutable.</summary>
public sealed class PointSet
{
    private const double EarthRadiusMetres = 6_371_008.8;
    private const double TsplibRadiusKilometres = 6378.388;
    private const double MostDegrees = 1000;

    // TSPLIB's published optima rest on this short value of pi.
    private const double TsplibPi = 3.141592;

    private readonly double[] x;
    private readonly double[] y;
    private readonly double[] z;
    private readonly double scale;

    /// <summary>Copies the coordinates. <paramref name="z"/> is empty for points in a plane or on the globe.</summary>
    /// <exception cref="ArgumentException">A coordinate is not finite or is off the globe, or a cost could pass <see
    /// cref="Instance.MaxCost"/>.</exception>
    public PointSet(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Metric metric, int decimals)
    {
        if (x.Length != y.Length || (!z.IsEmpty && (z.Length != x.Length || metric is Metric.TsplibGeographic or Metric.GreatCircle)))
        {
            throw new ArgumentException("Every point needs the same number of coordinates: two on the globe, else two or three.");
        }

        if (!Enum.IsDefined(metric))
        {
            throw new ArgumentException($"There is no metric {metric}.");
        }

        // Past a pole the haversine's terms cancel, and its rounding errors would break the bounds that solvers draw from geometry.
        if (metric is Metric.TsplibGeographic or Metric.GreatCircle
            && (Exceeds(x, MostDegrees) || Exceeds(y, metric == Metric.GreatCircle ? 90 : MostDegrees)))
        {
            throw new ArgumentException("A point lies off the globe: its latitude or longitude, in degrees, is out of range.");
        }

        (this.x, this.y, this.z) = (x.ToArray(), y.ToArray(), z.ToArray());
        Metric = metric;
        Decimals = Instance.RequireDecimals(decimals);
        scale = 1;
        for (var i = 0; i < decimals; i++)
        {
            scale *= 10;
        }

        var across = Flat(Extent(x), Extent(y), Extent(z));
        var longest = metric switch
        {
            Metric.GreatCircle => Math.PI * EarthRadiusMetres * scale,
            Metric.TsplibGeographic => ((Math.PI * TsplibRadiusKilometres) + 1) * scale,
            _ => across,
        };
        if (!(longest <= Instance.MaxCost))
        {
            throw new ArgumentException("The points lie so far apart that a cost could pass the limit of 10^12 scaled units.");
        }
    }

    /// <summary>The number of points.</summary>
    public int Count => x.Length;

    /// <summary>The first coordinate of each point.</summary>
    public ReadOnlySpan<double> X => x;

    /// <summary>The second coordinate of each point.</summary>
    public ReadOnlySpan<double> Y => y;

    /// <summary>The third coordinate of each point, or empty.</summary>
    public ReadOnlySpan<double> Z => z;

    /// <summary>How two points give a cost.</summary>
    public Metric Metric { get; }

    /// <summary>The decimal places to which a distance is kept.</summary>
    public int Decimals { get; }

    /// <summary>The cost of the edge between two different points, in scaled units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int u, int v)
    {
        if (Metric != Metric.Euclidean || z.Length != 0)
        {
            return OtherCost(u, v);
        }

        double dx = x[u] - x[v], dy = y[u] - y[v];
        return double.ConvertToIntegerNative<long>((Math.Sqrt((dx * dx) + (dy * dy)) * scale) + 0.5);
    }

    private static bool Exceeds(ReadOnlySpan<double> values, double most)
    {
        foreach (var value in values)
        {
            if (Math.Abs(value) > most)
            {
                return true;
            }
        }

        return false;
    }

    private static double Extent(ReadOnlySpan<double> values)
    {
        double low = double.MaxValue, high = double.MinValue;
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
            {
                throw new ArgumentException("A coordinate is not a finite number.");
            }

            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return values.IsEmpty ? 0 : high - low;
    }

    private static double TsplibRadians(double degreesAndMinutes)
    {
        var degrees = Math.Truncate(degreesAndMinutes);
        return TsplibPi * (degrees + (5.0 * (degreesAndMinutes - degrees) / 3.0)) / 180.0;
    }

    // The ends are ordered so that rounding can never make a cost asymmetric.
    private long OtherCost(int u, int v) => double.ConvertToIntegerNative<long>(Metric switch
    {
        Metric.GreatCircle => GreatCircle(Math.Min(u, v), Math.Max(u, v)),
        Metric.TsplibGeographic => TsplibGeographic(Math.Min(u, v), Math.Max(u, v)),
        _ => Flat(Math.Abs(x[u] - x[v]), Math.Abs(y[u] - y[v]), z.Length == 0 ? 0 : Math.Abs(z[u] - z[v])),
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Flat(double dx, double dy, double dz) => Metric switch
    {
        Metric.EuclideanCeiling => Math.Ceiling(Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz)) * scale),
        Metric.PseudoEuclidean => Math.Ceiling(Math.Sqrt(((dx * dx) + (dy * dy) + (dz * dz)) / 10.0) * scale),
        Metric.Manhattan => Math.Floor(((dx + dy + dz) * scale) + 0.5),
        Metric.Maximum => Math.Floor((Math.Max(dx, Math.Max(dy, dz)) * scale) + 0.5),
        _ => Math.Floor((Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz)) * scale) + 0.5),
    };

    private double GreatCircle(int u, int v)
    {
        double from = double.DegreesToRadians(y[u]), to = double.DegreesToRadians(y[v]);
        double north = Math.Sin((to - from) / 2), east = Math.Sin(double.DegreesToRadians(x[v] - x[u]) / 2);
        var haversine = Math.Clamp((north * north) + (Math.Cos(from) * Math.Cos(to) * east * east), 0, 1);
        return (2 * EarthRadiusMetres * Math.Asin(Math.Sqrt(haversine)) * scale) + 0.5;
    }

    private double TsplibGeographic(int u, int v)
    {
        double from = TsplibRadians(x[u]), to = TsplibRadians(x[v]);
        var east = Math.Cos(TsplibRadians(y[u]) - TsplibRadians(y[v]));
        var cosine = 0.5 * (((1.0 + east) * Math.Cos(from - to)) - ((1.0 - east) * Math.Cos(from + to)));
        return (TsplibRadiusKilometres * Math.Acos(Math.Clamp(cosine, -1, 1)) * scale) + 1.0;
    }
}
