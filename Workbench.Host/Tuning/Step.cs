using Workbench.Data;
using Workbench.Host.Tuning.Racing;
using Workbench.Toolkit;

namespace Workbench.Host.Tuning;

/// <summary>A run to be added.</summary>
internal sealed record Booking(Setting Setting, long Member, int Seed, long TimeLimitMs);

/// <summary>What a tuning adds at one time: a heat, or at the end the runs that check its winner.</summary>
/// <param name="Runs">In the order in which they should start.</param>
/// <param name="Leader">The best setting so far, or null before any has run.</param>
/// <param name="Gain">What it is thought to gain over the defaults.</param>
/// <param name="IsLast">Whether the leader has won.</param>
internal sealed record Step(List<Booking> Runs, Setting? Leader, double Gain, bool IsLast)
{
    // A run is stopped at this many times the pacer's time, and a margin for the clock's noise.
    private const double PaceFactor = 2;
    private const double PaceMarginMs = 20;

    // A reversal may be far slower than the winner, and that is worth measuring.
    private const double ReversalFactor = 10;

    /// <summary>
    /// The heat whose field is chosen at a step. For the objective time, the leader first runs each course alone as a pacer, so that
    /// the field's runs can be cut short. The first steps then hold only pacers.
    /// </summary>
    public static int HeatAt(int step, Objective objective) => objective == Objective.Time ? step - Race.Lag : step;

    /// <summary>The next step, or null if the race is over and some of its runs are not.</summary>
    /// <param name="ledger">The tuning, with every run finished that the step's heat waits for.</param>
    /// <param name="members">Those of its training instances that still exist.</param>
    public static Step? Next(Ledger ledger, List<long> members)
    {
        var (race, terms) = (ledger.Race, ledger.Terms);
        var heat = HeatAt(ledger.Steps, terms.Objective);
        var standings = new Lazy<Standings>(() => ledger.After(heat - Race.Lag));
        var field = members.Count == 0 ? []
            : heat < 0 ? [race.Defaults]
            : race.Field(heat, standings, ledger.Runs.ConvertAll(run => run.Setting));
        if (field.Count == 0)
        {
            return ledger.Runs.TrueForAll(run => run.Status.IsFinished()) ? Last(ledger, members) : null;
        }

        var runs = new List<Booking>();
        foreach (var course in heat < 0 ? [] : CoursesOf(race, heat))
        {
            var pacer = ledger.Runs.Find(run => run.Course == course);
            var limit = pacer is { IsProved: true } ? Limit(terms, PaceFactor * pacer.Ms) : terms.TimeLimitMs;
            runs.AddRange(field.Where(setting => !setting.Equals(pacer?.Setting)).Select(setting => Book(setting, course, limit)));
        }

        if (terms.Objective == Objective.Time && ledger.Runs.Count + runs.Count + race.CoursesPerHeat <= race.Runs)
        {
            runs.InsertRange(0, CoursesOf(race, heat + Race.Lag).Select(course => Book(field[0], course, terms.TimeLimitMs)));
        }

        return heat < Race.Lag ? new Step(runs, null, 0, IsLast: false) : Of(runs, race, standings.Value, isLast: false);

        Booking Book(Setting setting, int course, long limit) => new(setting, MemberAt(course, members, terms.Seed), course + 1, limit);
    }

    private static Step Of(List<Booking> runs, Race race, Standings standings, bool isLast) =>
        new(runs, race.Winner(standings), standings.Gain(race.Winner(standings), race.Defaults).Mean, isLast);

    /// <summary>The winner beside its reversals and the defaults on new courses, and beside the defaults on the test instances.</summary>
    private static Step Last(Ledger ledger, List<long> members)
    {
        var (race, terms) = (ledger.Race, ledger.Terms);
        var step = Of([], race, ledger.After(int.MaxValue), isLast: true);
        var winner = step.Leader!;
        if (winner.Equals(race.Defaults) || members.Count == 0)
        {
            return step;
        }

        var slowest = ledger.Runs.Where(run => run.Setting.Equals(winner)).Max(run => run.Ms);
        var limit = terms.Objective == Objective.Time ? Limit(terms, ReversalFactor * slowest) : terms.TimeLimitMs;
        Setting[] finalists = [race.Defaults, winner];
        var checks =
            from course in Enumerable.Range(ledger.Steps * race.CoursesPerHeat, race.CheckCourses)
            from setting in finalists.Union(race.Reversals(winner).Select(reversal => reversal.Setting))
            select new Booking(
                setting, MemberAt(course, members, terms.Seed), course + 1, finalists.Contains(setting) ? terms.TimeLimitMs : limit);
        var tests =
            from member in terms.TestMembers
            from seed in Enumerable.Range(1, terms.TestSeeds)
            from setting in finalists
            select new Booking(setting, member, seed, terms.TimeLimitMs);
        return step with { Runs = [.. checks, .. tests] };
    }

    private static IEnumerable<int> CoursesOf(Race race, int heat) => Enumerable.Range(heat * race.CoursesPerHeat, race.CoursesPerHeat);

    /// <summary>The courses go through all the instances in a random order, and then again in another.</summary>
    private static long MemberAt(int course, List<long> members, int seed)
    {
        var (pass, place) = Math.DivRem(course, members.Count);
        var random = new SplitMix(~(((ulong)(uint)seed << 32) + (uint)pass));
        return members.OrderBy(_ => random.NextBits()).ElementAt(place);
    }

    /// <summary>A limit of one significant digit, since each distinct limit makes an entry.</summary>
    private static long Limit(Terms terms, double ms)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(ms + PaceMarginMs)));
        return Math.Min(terms.TimeLimitMs, (long)(Math.Ceiling((ms + PaceMarginMs) / unit) * unit));
    }
}
