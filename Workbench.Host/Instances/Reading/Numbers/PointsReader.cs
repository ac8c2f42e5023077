using Workbench.Host.Instances.Reading.Tables;

namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>Reads bare coordinates. Whole ones give rounded distances, as the published CRD instances have.</summary>
internal static class PointsReader
{
    /// <param name="file">The file.</param>
    /// <param name="sized">Whether the count of points comes first.</param>
    /// <param name="numbered">Whether each point starts with its number.</param>
    /// <param name="dimensions">The coordinates of each point.</param>
    public static Draft Read(NumberFile file, bool sized, bool numbered, int dimensions)
    {
        using var feed = file.Open();
        int? promised = sized ? feed.Size() : null;
        var axes = Enumerable.Range(0, dimensions).Select(_ => new List<double>()).ToArray();
        while (feed.HasNumber && axes[0].Count != promised)
        {
            file.Origin.RequireSize(feed.Line, axes[0].Count + 1, 0);
            if (numbered)
            {
                feed.Count("the number of a point");
            }

            foreach (var axis in axes)
            {
                axis.Add(feed.Coordinate());
            }
        }

        if (axes[0].Count < (promised ?? 1))
        {
            throw feed.Short(promised ?? 1, axes[0].Count, "points");
        }

        feed.RequireEnd("the points");
        var decimals = axes.All(axis => axis.TrueForAll(double.IsInteger)) ? 0 : SitesReader.PlaneDecimals;
        return Draft.OfPoints(
            file.Origin, "points", [.. axes.Select(axis => axis.ToArray())], Metric.Euclidean, decimals, file.Options.Decimals);
    }
}
