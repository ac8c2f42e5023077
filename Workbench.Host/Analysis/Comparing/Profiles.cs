using Workbench.Host.Analysis.Scores;

namespace Workbench.Host.Analysis.Comparing;

/// <summary>A step function: from each point's X on, until the next, it has that point's Y. Before the first it is 0.</summary>
public sealed record Curve(string Label, IReadOnlyList<(double X, double Y)> Points);

/// <summary>
/// Distributions over the members that any side covers. A side <em>solves</em> a member when it answers, and no side has a better
/// mean score there; one that it did not run counts against it.
/// </summary>
public static class Profiles
{
    // Below this the clock's noise would rule a ratio of times.
    private const double LeastMs = 0.01;

    /// <summary>
    /// The performance profile on cost: the percentage of members within X percent of the cheapest side's mean cost.
    /// </summary>
    public static List<Curve> Cost(IReadOnlyList<Side> sides)
    {
        var cheapest = Least(sides, outcome => outcome.Answered ? CostOrZero(outcome) : double.PositiveInfinity);
        double Excess(Outcome o) => CostOrZero(o) == cheapest[o.Member] ? 0 : 100 * ((CostOrZero(o) / cheapest[o.Member]) - 1);
        return Cumulative(sides, outcome => outcome.Answered ? Excess(outcome) : double.PositiveInfinity, 100.0 / cheapest.Count);
    }

    /// <summary>The performance profile on time: the percentage of members solved within X times the fastest side's time.</summary>
    public static List<Curve> Time(IReadOnlyList<Side> sides)
    {
        var timeToSolve = TimeToSolve(sides);
        var fastest = Least(sides, timeToSolve);
        return Cumulative(sides, outcome => timeToSolve(outcome) / fastest[outcome.Member], 100.0 / fastest.Count);
    }

    /// <summary>The cactus plot: how many members were each solved within X milliseconds.</summary>
    public static List<Curve> Cactus(IReadOnlyList<Side> sides) => Cumulative(sides, TimeToSolve(sides), 1);

    // A proof that there is no tree is as cheap as an answer can be.
    private static double CostOrZero(Outcome outcome) => double.IsNaN(outcome.Cost) ? 0 : outcome.Cost;

    private static Func<Outcome, double> TimeToSolve(IReadOnlyList<Side> sides)
    {
        var best = Least(sides, outcome => -outcome.Score);
        return outcome => outcome.Answered && Math.Round(outcome.Score + best[outcome.Member], Change.ScoreDecimals) == 0
            ? Math.Max(outcome.Ms, LeastMs)
            : double.PositiveInfinity;
    }

    private static Dictionary<ScoredMember, double> Least(IReadOnlyList<Side> sides, Func<Outcome, double> measure) =>
        sides.SelectMany(side => side.Outcomes)
            .AggregateBy(outcome => outcome.Member, double.PositiveInfinity, (least, outcome) => Math.Min(least, measure(outcome)))
            .ToDictionary();

    private static List<Curve> Cumulative(
        IReadOnlyList<Side> sides, Func<Outcome, double> measure, double weight) => [.. sides.Select(side =>
    {
        double[] values = [.. side.Outcomes.Select(measure).Where(double.IsFinite).Order()];
        return new Curve(
            side.Label,
            [.. values.Select((x, i) => (x, (i + 1) * weight)).Where((_, i) => i == values.Length - 1 || values[i + 1] > values[i])]);
    })];
}
