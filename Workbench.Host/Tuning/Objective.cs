using Workbench.Data;
using Workbench.Host.Analysis.Scores;
using Workbench.Host.Tuning.Racing;

namespace Workbench.Host.Tuning;

/// <summary>What a tuning tries to improve.</summary>
public enum Objective
{
    /// <summary>The cost of the tree.</summary>
    Score,

    /// <summary>The time to a proof.</summary>
    Time,
}

/// <summary>
/// Turns runs into losses, in percent. A run is held against the others on its course and not against the stored reference, which
/// moves as other runs finish: that would let the order of finishing decide a race.
/// </summary>
internal static class Objectives
{
    private const double Percent = 100;

    // A run without a proof counts as this many times its limit, and a broken one as more.
    private const double UnprovedPenalty = 2;
    private const double BrokenPenalty = 10;

    /// <param name="objective">What counts.</param>
    /// <param name="runs">Finished runs.</param>
    /// <param name="timeLimitMs">The tuning's own limit, which no run's passes.</param>
    public static List<Lap> Laps(this Objective objective, IEnumerable<TuningRun> runs, long timeLimitMs) =>
    [
        .. runs.GroupBy(run => run.Course).SelectMany(course =>
        {
            var cheapest = course.Min(run => run.Cost);
            var measured = course.Select(run => objective == Objective.Score ? ByCost(run, cheapest) : ByTime(run, cheapest, timeLimitMs))
                .ToList();
            var (best, answered) = (measured.Min(lap => lap.Loss), measured.Exists(lap => !lap.Failed));
            return measured.Select(lap => lap with { Loss = answered ? lap.Loss - best : 0 });
        }),
    ];

    /// <summary>A difference between losses, as the percentage of cost or of time that is saved.</summary>
    public static double Saving(this Objective objective, double gain) =>
        objective == Objective.Score ? gain : Percent * (1 - Math.Exp(-gain / Percent));

    private static Lap ByCost(TuningRun run, long? cheapest) => run switch
    {
        { Status: RunStatus.Infeasible } when cheapest is null => new(run.Setting, run.Course, 0),
        { IsBroken: false, Cost: { } cost } => new(run.Setting, run.Course, cost == 0 ? 0 : Percent * (cost - cheapest!.Value) / cost),
        _ => new(run.Setting, run.Course, Percent, Failed: true),
    };

    private static Lap ByTime(TuningRun run, long? cheapest, long timeLimitMs)
    {
        var proved = run.IsProved && run.Cost == cheapest;
        var ms = proved ? run.Ms
            : run.Status == RunStatus.TimeLimit ? UnprovedPenalty * run.TimeLimitMs
            : BrokenPenalty * timeLimitMs;
        return new Lap(run.Setting, run.Course, Percent * ShiftedMean.Logarithm(ms), Failed: !proved);
    }
}
