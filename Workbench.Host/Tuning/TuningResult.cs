using Workbench.Data;
using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Comparing;
using Workbench.Host.Analysis.Statistics;
using Workbench.Host.Plugins;
using Workbench.Host.Tuning.Racing;

namespace Workbench.Host.Tuning;

/// <summary>Where a setting stands in its race.</summary>
public enum SettingState
{
    Winner,
    Leading,

    /// <summary>The leader has not clearly beaten it.</summary>
    Close,
    Beaten,

    /// <summary>None of its runs gave anything that counts.</summary>
    Failed,
}

/// <summary>A setting that has run.</summary>
/// <param name="Rank">Its place, from 1.</param>
/// <param name="Setup">The solver with its values.</param>
/// <param name="Changes">How it differs from the defaults.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Gain">The percentage that it is thought to save over the defaults.</param>
/// <param name="Heats">The heat of each of its runs in the race.</param>
/// <param name="Failures">How many of those gave nothing that counts.</param>
public sealed record RankedSetting(
    int Rank, SolverSetup Setup, string Changes, SettingState State, MeanInterval? Gain, IReadOnlyList<int> Heats, int Failures)
{
    public bool IsDefaults { get; init; }
}

/// <summary>The percentage that the winner saves by changing a parameter, over itself with that one at its default.</summary>
public sealed record Effect(string Parameter, object Default, object Value, MeanInterval Gain)
{
    /// <summary>Whether every run with the default failed.</summary>
    public bool IsNeeded { get; init; }

    public bool Helps => IsNeeded || Gain.Low > 0;
}

/// <summary>What a tuning has found, finished or not.</summary>
/// <param name="Objective">What it tries to improve.</param>
/// <param name="Heats">How many heats have been started.</param>
/// <param name="Settings">The best first.</param>
/// <param name="Effects">For each parameter that the best changes, the greatest first.</param>
/// <param name="Test">The winner against the defaults on the test instances, once that has been run.</param>
/// <param name="IsDone">Whether all its runs have finished.</param>
public sealed record TuningResult(
    Objective Objective, int Heats, IReadOnlyList<RankedSetting> Settings, IReadOnlyList<Effect> Effects, Comparison? Test, bool IsDone)
{
    private const double ErrorsIn95Percent = 1.96;

    /// <summary>Whether the test shows that the winner is better. Null without a test.</summary>
    public bool? HasClearGain => Test?.Pairs[0] is not { } pair ? null
        : Objective == Objective.Score ? pair.Cost is { IsBetter: true, Difference.Mean: >= 0 }
        : pair is { Time.IsBetter: true, TimeRatio: < 1, IsCostlier: false, NewFailures: 0 };

    /// <exception cref="InputException">The batch is no tuning, or has been deleted.</exception>
    public static TuningResult Load(Connection db, long batchId, CancellationToken cancellation = default)
    {
        var (ledger, isDone) = db.Read(
            () => (new Ledger(db, batchId), !db.Scalar<bool>("SELECT 1 FROM runs WHERE batch_id = ?1 AND finished_at IS NULL", batchId)),
            cancellation);
        var (race, objective) = (ledger.Race, ledger.Terms.Objective);
        var standings = ledger.After(ledger.Steps - 1);
        var best = ledger.Winner ?? race.Winner(standings);
        var heats = ledger.Runs.Where(run => run.Status.IsFinished() && race.HeatOf(run.Course) < ledger.Steps)
            .ToLookup(run => run.Setting, run => race.HeatOf(run.Course));
        var ranked = standings.Runners.OrderByDescending(runner => runner.Setting.Equals(best));
        var settings = ranked.Select((runner, place) => new RankedSetting(
            place + 1,
            ledger.SetupOf(runner.Setting),
            ledger.Changes(runner.Setting),
            !runner.HasAnswered ? SettingState.Failed
                : place == 0 ? ledger.IsDecided ? SettingState.Winner : SettingState.Leading
                : standings.IsBeaten(runner) ? SettingState.Beaten
                : SettingState.Close,
            runner.HasAnswered && !runner.Setting.Equals(race.Defaults) ? Gain(standings, runner.Setting, race.Defaults) : null,
            [.. heats[runner.Setting]],
            runner.Failures)
        { IsDefaults = runner.Setting.Equals(race.Defaults) });

        var checkedStandings = ledger.IsDecided ? ledger.After(int.MaxValue) : standings;
        var effects = race.Reversals(best).Select(reversal => new Effect(
            race.Dimensions[reversal.Dimension].Parameter.Name,
            race.Defaults.Values[reversal.Dimension],
            best.Values[reversal.Dimension],
            Gain(checkedStandings, best, reversal.Setting))
        { IsNeeded = checkedStandings.Runners.Exists(runner => runner.Setting.Equals(reversal.Setting) && !runner.HasAnswered) });
        isDone &= ledger.IsDecided;
        return new TuningResult(
            objective,
            ledger.Steps,
            [.. settings],
            [.. effects.OrderByDescending(effect => effect.Gain.Mean)],
            isDone ? LoadTest(db, ledger, cancellation) : null,
            isDone);

        MeanInterval Gain(Standings by, Setting setting, Setting over)
        {
            var (mean, error) = by.Gain(setting, over);
            var reach = ErrorsIn95Percent * error;
            return new MeanInterval(objective.Saving(mean), objective.Saving(mean - reach), objective.Saving(mean + reach));
        }
    }

    private static Comparison? LoadTest(Connection db, Ledger ledger, CancellationToken cancellation)
    {
        var batch = db.Scalar<string>("SELECT name FROM batches WHERE id = ?1", ledger.BatchId);
        var selection = new Selection { Batch = batch, Members = ledger.Terms.TestMembers };
        var isRun = db.Scalar<bool>(
            "SELECT 1 FROM runs WHERE batch_id = ?1 AND +member_id IN (SELECT value FROM json_each(?2))",
            ledger.BatchId, IdList.Of(ledger.Terms.TestMembers));
        string[] sides = [$"entry:{ledger.DefaultsEntryId}", $"entry:{ledger.WinnerEntryId}"];
        return isRun ? Comparison.Load(db, sides, selection, cancellation) : null;
    }
}
