using Workbench.Toolkit;

namespace Workbench.Host.Instances.Generating;

/// <summary>The families of points in the plane, with whole coordinates and rounded distances.</summary>
internal static class PointFamilies
{
    // Wide enough that rounding makes few ties among the neighbours of 200,000 points.
    private const int Side = 1_000_000;

    public static PointSet Even(int n, SplitMix random) => Draw(n, () => (random.Next(Side), random.Next(Side)));

    public static PointSet Clustered(int n, SplitMix random)
    {
        // About √n / 2 clusters, which together cover the same share of the square at any size.
        var count = Math.Max(2, (int)Math.Sqrt(n) / 2);
        var reach = Side / (8 * ((int)Math.Sqrt(count) + 1));
        var centres = Even(count, new SplitMix(random.NextBits()));
        return Draw(n, () =>
        {
            var centre = random.Next(count);
            return (centres.X[centre] + Bell(), centres.Y[centre] + Bell());
        });

        // A sum of uniform draws is close to normal, and needs no logarithm, whose last bit differs between platforms.
        long Bell() => (random.Between(-reach, reach) + random.Between(-reach, reach) + random.Between(-reach, reach)) / 2;
    }

    private static PointSet Draw(int n, Func<(double X, double Y)> point)
    {
        var (x, y) = (new double[n], new double[n]);
        for (var v = 0; v < n; v++)
        {
            (x[v], y[v]) = point();
        }

        return new PointSet(x, y, [], Metric.Euclidean, 0);
    }
}
