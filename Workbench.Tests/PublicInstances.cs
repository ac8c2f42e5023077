using System.Globalization;

namespace Workbench.Tests;

/// <summary>A row of optima.csv. The degree is empty where the file holds its limits, and "tour" for a TSP.</summary>
internal sealed record KnownOptimum(string File, int Vertices, string Degree, decimal Lower, decimal Upper);

/// <summary>The public benchmark files in the folder that WORKBENCH_INSTANCES names. Without it, a test that asks is skipped.</summary>
internal static class PublicInstances
{
    public static string PathOf(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("WORKBENCH_INSTANCES");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "Set WORKBENCH_INSTANCES to the folder of public instances.");
        return Path.Combine(folder, relative);
    }

    public static List<KnownOptimum> Optima() =>
    [
        .. File.ReadLines(PathOf("optima.csv")).Skip(1).Select(line => line.Split(',')).Select(cells => new KnownOptimum(
            cells[0],
            int.Parse(cells[1], CultureInfo.InvariantCulture),
            cells[2],
            decimal.Parse(cells[3], CultureInfo.InvariantCulture),
            decimal.Parse(cells[4], CultureInfo.InvariantCulture))),
    ];
}
