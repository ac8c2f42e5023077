namespace Workbench.Host.Tuning.Racing;

/// <summary>A setting that has run.</summary>
/// <param name="Setting">Its values.</param>
/// <param name="Loss">Its expected loss on a new course, up to a constant that all share.</param>
/// <param name="Doubt">Roughly the standard error of that.</param>
/// <param name="Laps">How many it has run.</param>
/// <param name="Failures">How many of those failed.</param>
internal sealed record Runner(Setting Setting, double Loss, double Doubt, int Laps, int Failures)
{
    private const int Chances = 3;

    public bool HasAnswered => Failures < Laps;

    public bool IsHopeless => !HasAnswered && Laps >= Chances;
}

/// <summary>The settings that have run, in order of promise.</summary>
internal sealed class Standings
{
    private const int MostModelled = 120;
    private const double ClearErrors = 2;

    private readonly Dictionary<Setting, (double Mean, double Variance)> excesses = [];

    public Standings(IReadOnlyList<Dimension> dimensions, Setting defaults, IReadOnlyList<Lap> laps)
    {
        var knee = Course.Knee(laps);
        var bySetting = laps.GroupBy(lap => lap.Setting).ToList();

        // Where there are too many, it learns from the settings that ran most, and then from the latest.
        var modelled = bySetting.OrderByDescending(own => own.Count() > 2).ThenByDescending(own => own.Max(lap => lap.Course))
            .Select(own => own.Key).Prepend(defaults).Distinct().Take(MostModelled);
        Model = new LossModel(dimensions, [.. modelled], Course.Of(laps, knee));

        // What damping hides from the model, such as a crash, counts in full against the setting itself.
        foreach (var own in bySetting)
        {
            double[] hidden = [.. own.Select(lap => lap.Loss - Course.Damped(lap.Loss, knee))];
            var mean = hidden.Average();
            excesses[own.Key] = (mean, hidden.Sum(each => (each - mean) * (each - mean)) / hidden.Length / Math.Max(1, hidden.Length - 1));
        }

        Runners =
        [
            .. bySetting
                .Select(own => new Runner(own.Key, Loss(own.Key), Model.Doubt(own.Key), own.Count(), own.Count(lap => lap.Failed)))
                .OrderByDescending(runner => runner.HasAnswered)
                .ThenBy(runner => runner.Loss + runner.Doubt)
                .ThenByDescending(runner => runner.Setting.Equals(defaults)),
        ];
    }

    public LossModel Model { get; }

    /// <summary>The best first. Of two that seem alike, the one that has shown more comes first.</summary>
    public List<Runner> Runners { get; }

    public bool IsBeaten(Runner runner) => Runners[0] is var leader && ((leader.HasAnswered && !runner.HasAnswered)
        || runner.Loss - leader.Loss > ClearErrors * double.Hypot(runner.Doubt, leader.Doubt));

    /// <summary>How much less one setting loses than another, with the standard error of that.</summary>
    public (double Mean, double Error) Gain(Setting setting, Setting over) => (
        Loss(over) - Loss(setting),
        Math.Sqrt(Model.Variance(setting, over) + new[] { setting, over }.Sum(each => excesses.GetValueOrDefault(each).Variance)));

    private double Loss(Setting setting) => Model.Expected(setting.Places) + excesses.GetValueOrDefault(setting).Mean;
}
