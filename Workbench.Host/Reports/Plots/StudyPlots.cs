using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Comparing;

namespace Workbench.Host.Reports.Plots;

/// <summary>The plots of a report.</summary>
internal static class StudyPlots
{
    public static StepPlot CostProfile(Study study)
    {
        var curves = Profiles.Cost(study.Comparison.Sides);
        return new StepPlot(
            "cost-profile",
            "Performance profile: cost",
            Axis.Percent("cost above the cheapest entry's", Xs(curves)),
            Axis.Linear("share of instances", 100, "%"),
            curves);
    }

    public static StepPlot TimeProfile(Study study)
    {
        var curves = Profiles.Time(study.Comparison.Sides);
        return new StepPlot(
            "time-profile",
            "Performance profile: time",
            Axis.Logarithmic("time over the fastest entry's", Xs(curves), ratio => Axis.Number(ratio) + "×"),
            Axis.Linear("share of instances solved", 100, "%"),
            curves);
    }

    public static StepPlot Cactus(Study study)
    {
        var solved = Profiles.Cactus(study.Comparison.Sides);

        // A cactus has its counts across, and reaches each count at the height of the time that it took.
        Curve Turned(Curve curve) => curve with
        {
            Points =
            [
                .. curve.Points.Select((point, i) => (i == 0 ? 0 : curve.Points[i - 1].Y, point.X)),
                .. curve.Points.TakeLast(1).Select(p => (p.Y, p.X)),
            ],
        };
        return new StepPlot(
            "cactus",
            "Cactus plot",
            Axis.Linear("instances solved", study.Board.Instances),
            Axis.Logarithmic("time allowed for each", Xs(solved), Time),
            solved.ConvertAll(Turned))
        {
            RunsToEdge = false,
        };
    }

    public static StepPlot Convergence(Study study)
    {
        List<Curve> curves = [.. study.Anytime.Rows.OrderBy(row => row.Standing.Rank).Select(row => row.Convergence)];

        // The axis starts before the first answer, so that every curve is seen to fall from the top.
        var times = Xs(curves).Where(ms => ms > 0).SelectMany(ms => new[] { ms / 2, ms }).Append(study.Anytime.HorizonMs);
        return new StepPlot(
            "convergence",
            "Convergence",
            Axis.Logarithmic("time since the start of a run", times, Time),
            Axis.Percent("mean primal gap", [100]),
            curves);
    }

    private static IEnumerable<double> Xs(List<Curve> curves) => curves.SelectMany(curve => curve.Points).Select(point => point.X);

    private static string Time(double ms) => ms < 1000 ? Axis.Number(ms) + "ms" : Axis.Number(ms / 1000) + "s";
}
