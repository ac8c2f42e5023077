using Workbench.Toolkit;

namespace Workbench.Host.Tuning.Racing;

/// <summary>
/// The rules of a race. It is run in heats, in each of which a field of settings runs on the same new courses. It keeps no state: a
/// heat's field follows from the seed and the earlier laps alone.
/// </summary>
internal sealed class Race
{
    /// <summary>A heat is chosen from the laps of this many heats before, so that the one between keeps the workers busy.</summary>
    public const int Lag = 2;

    // A large budget makes longer heats and not more of them, so that it can keep many workers busy.
    private const int UsualHeats = 50;
    private const int MostCheckCourses = 30;
    private const int Parents = 10;

    // Heats are compared through the settings that they share. Those were kept for their luck, so without a fixed one among them each
    // heat would seem better than the last. The defaults are that one: even when beaten, they run once in this many heats.
    private const int AnchorPeriod = 4;

    // Shares of the budget: for trying the whole of each range, for the final among the best, and for the winner's reversals.
    private const double Opening = 0.15;
    private const double Final = 0.18;
    private const double Checking = 0.06;

    // Until the final, this share of a field has run before.
    private const double Veterans = 0.35;

    private readonly ulong seed;

    public Race(IReadOnlyList<Dimension> dimensions, Setting defaults, int budget, int seed)
    {
        (Dimensions, Defaults, this.seed) = (dimensions, defaults, (uint)seed);
        var size = dimensions.Aggregate(1.0, (product, dimension) => product * dimension.Size);
        FieldSize = (int)Math.Min(size + 1, Math.Clamp(Math.Sqrt(budget) / 2, 4, 24));
        CoursesPerHeat = Math.Max(1, budget / (FieldSize * UsualHeats));
        CheckCourses = Math.Min((int)(budget * Checking) / (dimensions.Count + 2), MostCheckCourses);
        Runs = budget - (CheckCourses * (dimensions.Count + 2));
    }

    public IReadOnlyList<Dimension> Dimensions { get; }

    public Setting Defaults { get; }

    public int FieldSize { get; }

    public int CoursesPerHeat { get; }

    /// <summary>On how many courses the winner is run at the end, beside its <see cref="Reversals"/>.</summary>
    public int CheckCourses { get; }

    /// <summary>The share of the budget that the heats may use.</summary>
    public int Runs { get; }

    public int HeatOf(int course) => course / CoursesPerHeat;

    /// <summary>How many settings the next heat can hold after so many runs: none, or at least two.</summary>
    public int Room(int spent) => Math.Min(FieldSize, (Runs - spent) / CoursesPerHeat) is >= 2 and var size ? size : 0;

    public Standings Rank(IReadOnlyList<Lap> laps) => new(Dimensions, Defaults, laps);

    /// <summary>The best setting of a finished race. The defaults keep their place unless another did better.</summary>
    public Setting Winner(Standings standings) =>
        standings.Runners is [{ HasAnswered: true } leader, ..] && standings.Gain(leader.Setting, Defaults).Mean > 0
            ? leader.Setting
            : Defaults;

    /// <summary>The settings that run in a heat, the leader first. There are none once the race is over.</summary>
    /// <param name="heat">Its number, from 0.</param>
    /// <param name="known">The standings after every heat up to <see cref="Lag"/> before it.</param>
    /// <param name="entered">The setting of each run so far, finished or not, in order.</param>
    public List<Setting> Field(int heat, Lazy<Standings> known, IReadOnlyList<Setting> entered)
    {
        var size = Room(entered.Count);
        if (size == 0)
        {
            return [];
        }

        var (standings, progress) = (known.Value, (double)entered.Count / Runs);
        var scout = new Scout(Dimensions, [.. entered, Defaults], new SplitMix((seed << 32) + (uint)heat).NextBits());
        var field = Survivors(standings, heat, progress > 1 - Final ? size : Math.Max(2, (int)(size * Veterans)), size);
        var parents = standings.Runners.Where(runner => runner.HasAnswered).OrderBy(runner => runner.Loss).Take(Parents)
            .Select(runner => runner.Setting).ToList();
        if (parents.Count == 0 || progress < Opening)
        {
            // Defaults are seldom a bad guess, so half of the opening looks around them.
            field.AddRange(scout.Near(progress < Opening ? (size - field.Count) / 2 : 0, [Defaults], standings.Model, 2 * Opening));
            field.AddRange(scout.Scattered(size - field.Count));
        }
        else
        {
            field.AddRange(scout.Near(size - field.Count, parents, standings.Model, progress));
        }

        // Where few settings exist and all have been drawn, those that were dropped get another chance.
        var unheard = entered.Except(standings.Runners.Select(runner => runner.Setting));
        var dropped = standings.Runners.Where(runner => !runner.IsHopeless).Select(runner => runner.Setting);
        field = [.. field.Union(unheard).Union(dropped).Take(Math.Max(field.Count, (size / 2) + 1))];
        return field.Count < 2 ? [] : field;
    }

    /// <summary>For each parameter that a setting changes, by its place, the setting with that one put back.</summary>
    public List<(int Dimension, Setting Setting)> Reversals(Setting setting) =>
    [
        .. Enumerable.Range(0, Dimensions.Count).Where(d => !setting.Values[d].Equals(Defaults.Values[d]))
            .Select(d => (d, new Setting(Dimensions, setting.Values.Select((value, i) => i == d ? Defaults.Values[d] : value)))),
    ];

    /// <summary>The leader with those not yet beaten that could be best, and the defaults.</summary>
    private List<Setting> Survivors(Standings standings, int heat, int places, int size)
    {
        var alive = standings.Runners.FindAll(runner => runner.HasAnswered && !standings.IsBeaten(runner));
        var kept = alive.OrderByDescending(runner => runner == alive[0]).ThenBy(runner => runner.Loss - runner.Doubt).Take(places)
            .Select(runner => runner.Setting).ToList();
        var defaults = standings.Runners.Find(runner => runner.Setting.Equals(Defaults));
        var isDue = defaults is null || alive.Contains(defaults) || (heat % AnchorPeriod == 0 && !defaults.IsHopeless);
        return isDue && !kept.Contains(Defaults) ? [.. kept.Take(size - 1), Defaults] : kept;
    }
}
