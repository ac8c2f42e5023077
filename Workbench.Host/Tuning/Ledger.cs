using Workbench.Data;
using Workbench.Host.Analysis;
using Workbench.Host.Plugins;
using Workbench.Host.Tuning.Racing;

namespace Workbench.Host.Tuning;

/// <summary>A run on a training instance. Its seed is one more than the number of its course.</summary>
internal sealed record TuningRun(Setting Setting, int Course, RunStatus Status, long? Cost, double Ms, long TimeLimitMs)
{
    public bool IsBroken => Status is RunStatus.Invalid or RunStatus.Crashed or RunStatus.MemoryLimit;

    public bool IsProved => Status is RunStatus.Optimal or RunStatus.Infeasible;
}

/// <summary>A stored tuning as it stands: its terms and its runs, from which all its state follows.</summary>
internal sealed class Ledger
{
    private readonly SolverInfo solver;
    private readonly Dictionary<string, Setting> settings = [];

    /// <summary>Reads it. Call this inside a transaction.</summary>
    /// <exception cref="InputException">The batch is no tuning, or has been deleted.</exception>
    public Ledger(Connection db, long batchId)
    {
        var stored = db.Query(
            """
            SELECT terms, steps, runs_to_come, defaults_entry_id, winner_entry_id, parameters
            FROM tunings LEFT JOIN entries ON id = winner_entry_id WHERE batch_id = ?1
            """,
            row => (Terms.FromJson(row.GetString(0)), row.GetInt32(1), row.GetInt32(2) == 0, row.GetInt64(3), row.LongOrNull(4),
                row.TextOrNull(5)),
            batchId);
        (Terms, Steps, IsDecided, DefaultsEntryId, WinnerEntryId, var winner) =
            stored.Count > 0 ? stored[0] : throw new InputException("That tuning has been deleted.");
        BatchId = batchId;
        solver = new SolverInfo(Terms.Solver, SolverKind.Heuristic, "", [.. Terms.Parameters.Select(term => term.Declared())]);
        Race = Terms.NewRace();
        Winner = winner is null ? null : SettingOf(winner);
        Runs = db.Query(
            """
            SELECT e.parameters, r.seed - 1, r.status, r.cost, coalesce(r.solve_ms, 0), e.time_limit_ms
            FROM runs r JOIN entries e ON e.id = r.entry_id
            WHERE r.batch_id = ?1 AND +r.member_id IN (SELECT value FROM json_each(?2)) ORDER BY r.id
            """,
            row => new TuningRun(
                SettingOf(row.GetString(0)), row.GetInt32(1), RunStatuses.Parse(row.GetString(2)), row.LongOrNull(3), row.GetDouble(4),
                row.GetInt64(5)),
            batchId, IdList.Of(Terms.Members));
    }

    public long BatchId { get; }

    public Terms Terms { get; }

    public Race Race { get; }

    /// <summary>How many times runs were added to the race. Heats from this number on check its winner.</summary>
    public int Steps { get; }

    /// <summary>Whether all its runs have been added.</summary>
    public bool IsDecided { get; }

    public long DefaultsEntryId { get; }

    public long? WinnerEntryId { get; }

    public Setting? Winner { get; }

    public List<TuningRun> Runs { get; }

    /// <summary>The standings by the finished runs of the heats up to this one.</summary>
    public Standings After(int heat) => Race.Rank(
        Terms.Objective.Laps(Runs.Where(run => run.Status.IsFinished() && Race.HeatOf(run.Course) <= heat), Terms.TimeLimitMs));

    /// <summary>The solver with a setting's values and the fixed ones.</summary>
    public SolverSetup SetupOf(Setting setting)
    {
        var values = Terms.Parameters.ToDictionary(term => term.Name, term => term.Value);
        foreach (var (dimension, value) in Race.Dimensions.Zip(setting.Values))
        {
            values[dimension.Parameter.Name] = Parameter.Format(value);
        }

        return new SolverSetup(solver, new Parameters(solver.Parameters, values));
    }

    /// <summary>What a setting changes, as in "beta=2 rho=0.3".</summary>
    public string Changes(Setting setting) => string.Join(' ', Race.Reversals(setting)
        .Select(change => $"{Race.Dimensions[change.Dimension].Parameter.Name}={Parameter.Format(setting.Values[change.Dimension])}")
        .DefaultIfEmpty("the defaults"));

    /// <summary>A rerun with a later plugin may lack a parameter, which then reads as its default.</summary>
    private Setting SettingOf(string json)
    {
        if (!settings.TryGetValue(json, out var setting))
        {
            var values = SolverSetup.TextFromJson(json);
            object Value(Parameter tuned) => values.TryGetValue(tuned.Name, out var text) ? tuned.Parse(text) : tuned.Default;
            settings[json] = setting = new Setting(Race.Dimensions, Race.Dimensions.Select(each => Value(each.Parameter)));
        }

        return setting;
    }
}
