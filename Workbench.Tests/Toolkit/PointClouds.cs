namespace Workbench.Tests.Toolkit;

/// <summary>Seeded points in the shapes that trouble spatial searches.</summary>
internal static class PointClouds
{
    public enum Shape
    {
        Scattered,
        Coincident,
        Collinear,
        Grid,
        Clustered,
        Solid,
    }

    public static PointSet Draw(int seed, int n, Metric metric, Shape shape)
    {
        var random = new Random(seed);
        double Anywhere() => (random.NextDouble() * 360) - 180;
        var centres = Enumerable.Range(0, 4).Select(_ => (X: Anywhere(), Y: Anywhere())).ToArray();
        var (x, y, z) = (new double[n], new double[n], new double[n]);
        for (var v = 0; v < n; v++)
        {
            var (centre, along) = (centres[random.Next(centres.Length)], Anywhere());
            (x[v], y[v], z[v]) = shape switch
            {
                Shape.Coincident => (centre.X, centre.Y, 0),
                Shape.Collinear => (along, along / 2, 0),
                Shape.Grid => (random.Next(-12, 13) * 15, random.Next(-6, 7) * 15, 0),
                Shape.Clustered => (centre.X + (along / 1e3), centre.Y + (Anywhere() / 1e5), 0),
                _ => (along, Anywhere(), Anywhere()),
            };
            y[v] = metric == Metric.GreatCircle ? Math.Clamp(y[v] / 2, -90, 90) : y[v];
        }

        var solid = shape == Shape.Solid && metric < Metric.TsplibGeographic;
        var mostDecimals = metric switch { Metric.GreatCircle => 4, Metric.TsplibGeographic => 7, _ => 8 };
        return new PointSet(x, y, solid ? z : [], metric, random.Next(mostDecimals + 1));
    }

    /// <summary>Every metric in every shape.</summary>
    public static IEnumerable<PointSet> All(int seed, int n) =>
        Enum.GetValues<Metric>().SelectMany(metric => Enum.GetValues<Shape>().Select(shape => Draw(seed++, n, metric, shape)));
}
