using Workbench.Toolkit;

namespace Workbench.Host.Instances.Generating;

/// <summary>Seeded points at whole coordinates in a square, for the fixed instances that warm and examine solvers.</summary>
internal static class ScatteredPoints
{
    public static Instance Draw(int[] limits, int side, int seed)
    {
        var random = new SplitMix((ulong)seed);
        double[] Axis() => [.. limits.Select(_ => (double)random.Next(side))];
        return Instance.FromPoints(new PointSet(Axis(), Axis(), [], Metric.Euclidean, 0), limits);
    }
}
