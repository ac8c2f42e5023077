using Workbench.Host.Instances.Reading.Sites;

namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>How bare coordinates stand in a file.</summary>
/// <param name="Header">The numbers above them: none, their count, or that and a limit.</param>
/// <param name="Dimensions">The coordinates of each point.</param>
internal sealed record PointRows(int Header = 0, int Dimensions = 2)
{
    /// <summary>Whether each point starts with its number.</summary>
    public bool Numbered { get; init; }

    /// <summary>Whether each point must have a line of its own, since that is how the layout was told.</summary>
    public bool OneToALine { get; init; }
}

/// <summary>Reads bare coordinates. Whole ones give rounded distances, as the published CRD instances have.</summary>
internal static class PointsReader
{
    public static Draft Read(NumberFile file, PointRows rows)
    {
        using var feed = file.Open();
        int? promised = rows.Header > 0 ? feed.Size() : null;
        int[]? limits = rows.Header > 1 ? [.. Enumerable.Repeat(feed.Limit(), promised!.Value)] : null;
        var axes = Enumerable.Range(0, rows.Dimensions).Select(_ => new List<double>()).ToArray();
        while (feed.HasNumber && axes[0].Count != promised)
        {
            var line = feed.Line;
            file.Origin.RequireSize(line, axes[0].Count + 1, 0);
            if (rows.Numbered)
            {
                feed.Count("the number of a point");
            }

            foreach (var axis in axes)
            {
                axis.Add(!rows.OneToALine || feed.Line == line
                    ? feed.Coordinate()
                    : throw file.Origin.Error(line, "this line does not hold one point, as those above it do. Mend it."));
            }
        }

        if (axes[0].Count < (promised ?? 1))
        {
            throw feed.Short(promised ?? 1, axes[0].Count, "points");
        }

        feed.RequireEnd("the points");
        if (file.Options.Layout is null)
        {
            Warn(file, [.. axes[0].Zip(axes[1], (x, y) => new Position(x, y))], rows);
        }

        var decimals = axes.All(axis => axis.TrueForAll(double.IsInteger)) ? 0 : SitesReader.PlaneDecimals;
        var draft = Draft.OfPoints(
            file.Origin, "points", [.. axes.Select(axis => axis.ToArray())], Metric.Euclidean, decimals, file.Options.Decimals);
        return draft with { Limits = limits };
    }

    private static void Warn(NumberFile file, List<Position> points, PointRows rows)
    {
        const string Settle = "add --input-format points.";
        var x = rows.Numbered ? 2 : 1;
        var sense = new PositionSense(file.Origin, points, v => $"point {v + 1}");
        sense.CheckStrays(geographic: false);
        sense.CheckZones();
        if (PositionSense.LookLikeDegrees(points))
        {
            file.Origin.Warn(Doubt.Degrees, "the numbers look like degrees, and were read as x and y in the plane. If they are degrees, "
                + $"add --columns lat={x},lon={x + 1} or the other way round; if not, {Settle}");
        }

        if (rows.Header == 2 && file.Options is { Degree: null, Tour: false })
        {
            file.Origin.Warn(Doubt.Ports, "the second number on top was taken as the degree limit. Add --degree K to say what it is.");
        }

        if (rows.OneToALine && file.LastTitle.Count == x - 1 + rows.Dimensions)
        {
            file.Origin.Warn(Doubt.Layout,
                $"nothing in {Text.Origin.Quote(string.Join(' ', file.LastTitle))} says that the numbers under it are "
                + $"positions. If they are, {Settle}");
        }
    }
}
