using MathNet.Numerics.Statistics;

namespace Workbench.Host.Tuning.Racing;

/// <summary>The laps on one instance and seed. Only differences within a course mean anything, so its losses are centred.</summary>
/// <param name="Losses">Each setting's loss, with a very large one damped so that it cannot swamp the others.</param>
/// <param name="Spread">The variance of those.</param>
internal sealed record Course(Dictionary<Setting, double> Losses, double Spread)
{
    private const double UsualLossesToKnee = 2;

    /// <summary>The courses that say anything of how settings differ, in order.</summary>
    public static List<Course> Of(IReadOnlyList<Lap> laps, double knee) =>
    [
        .. laps.GroupBy(lap => lap.Course).Where(IsContested).OrderBy(same => same.Key).Select(same =>
        {
            var mean = same.Average(lap => Damped(lap.Loss, knee));
            var losses = same.DistinctBy(lap => lap.Setting).ToDictionary(lap => lap.Setting, lap => Damped(lap.Loss, knee) - mean);
            return new Course(losses, losses.Values.Sum(loss => loss * loss) / (same.Count() - 1));
        }),
    ];

    /// <summary>Where damping starts: at twice the usual loss.</summary>
    public static double Knee(IReadOnlyList<Lap> laps) =>
        laps.Where(lap => lap is { Loss: > 0, Failed: false }).Select(lap => lap.Loss).DefaultIfEmpty(1).Median() * UsualLossesToKnee;

    public static double Damped(double loss, double knee) => loss <= knee ? loss : knee * (2 - (knee / loss));

    /// <summary>The share of a course's spread that is chance, judged by the settings that ran on neighbouring courses.</summary>
    public static double ChanceShare(List<Course> courses)
    {
        // It starts from one imagined repeat that was half chance.
        var (found, repeats) = (0.5, 1);
        foreach (var (first, second) in courses.Zip(courses.Skip(1)).Concat(courses.Zip(courses.Skip(2))))
        {
            double[] changes = [.. first.Losses.Keys.Where(second.Losses.ContainsKey).Select(it => first.Losses[it] - second.Losses[it])];
            if (changes.Length > 1 && first.Spread + second.Spread > 0)
            {
                found += (changes.Length - 1) * ArrayStatistics.Variance(changes) / (first.Spread + second.Spread);
                repeats += changes.Length - 1;
            }
        }

        return Math.Min(1, found / repeats);
    }

    private static bool IsContested(IEnumerable<Lap> laps) => laps.Count() > 1 && laps.Any(lap => !lap.Failed);
}
