using Workbench.Data;
using Workbench.Data.Entities;

namespace Workbench.Tests.Data;

public sealed class ScoringTests : IDisposable
{
    private const long MstCost = 5;

    private readonly TestDatabase test = new();
    private readonly long machine;

    public ScoringTests()
    {
        test.AddGroup("g", Fixtures.Hub(2), Fixtures.Hub(3), Fixtures.Hub(4));
        machine = Recording.MachineId(Db, new MachineFacts("m", "cpu", 2, "os", "runtime"));
        using var context = Db.Context();
        context.Batches.Add(new Batch { Name = "b", WorkbenchVersion = "1", Runtime = "r" });
        foreach (var name in (string[])["s1", "s2", "s3", "s4"])
        {
            var version = new SolverVersion { Name = name, Version = name, Kind = "exact", Summary = "", MainFile = "" };
            context.Entries.Add(new Entry { SolverVersion = version, Parameters = "{}", Spec = name });
            context.SaveChanges();
        }
    }

    private Connection Db => test.Db;

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_proof_moves_the_scores_of_earlier_runs()
    {
        var early = Record(1, 1, RunStatus.Feasible, 40);
        Assert.Equal(("feasible", 5, 12.5), Shown(early));
        Record(2, 1, RunStatus.Optimal, 32, 32);
        Assert.Equal(("feasible", 32, 80), Shown(early));
    }

    [Fact]
    public void A_refuted_solver_loses_its_proofs_on_every_instance()
    {
        var (lie, elsewhere, noTree) =
            (Record(1, 1, RunStatus.Optimal, 40, 40), Record(1, 2, RunStatus.Optimal, 25, 25), Record(1, 3, RunStatus.Infeasible));
        Assert.Equal([("optimal", 40, 100), ("optimal", 25, 100), ("infeasible", 5, 100)], new[] { lie, elsewhere, noTree }.Select(Shown));

        Record(2, 1, RunStatus.Feasible, 32);
        Assert.Equal([("feasible", 5, 12.5), ("optimal", 5, 20), ("infeasible", 5, 0)], new[] { lie, elsewhere, noTree }.Select(Shown));

        Record(2, 3, RunStatus.Feasible, 14);
        Assert.Equal(("no-solution", 5, 0), Shown(noTree));
    }

    [Fact]
    public void The_first_result_of_a_run_stands()
    {
        var run = Record(1, 1, RunStatus.Feasible, 40);
        Assert.False(Recording.Record(Db, run, Result(RunStatus.Optimal, 32, 32), machine, DateTime.UtcNow));
        Assert.Equal(("feasible", 5, 12.5), Shown(run));
    }

    [Fact]
    public void An_imported_bound_is_the_reference_until_a_tree_beats_it()
    {
        var run = Record(1, 1, RunStatus.Feasible, 40);
        Db.Write(() => Scoring.ImportKnown(Db, 1, 36, 36, "a paper", DateTime.UtcNow));
        Assert.Equal(("feasible", 36, 90), Shown(run));

        var better = Record(2, 1, RunStatus.Feasible, 32);
        Assert.Equal(("feasible", 5, 12.5), Shown(run));
        Assert.Equal([better], Db.Query("SELECT run_id FROM results WHERE beats_known", row => row.GetInt64(0)));
    }

    [Fact]
    public void A_repeat_of_a_seed_never_counts_twice()
    {
        Record(1, 1, RunStatus.Feasible, 10, seed: 1);
        Record(1, 1, RunStatus.Feasible, 20, seed: 1);
        Record(1, 1, RunStatus.Crashed, seed: 2);
        Record(1, 2, RunStatus.Feasible, 5);
        Assert.Equal(
            [((50 + 25) / 2.0 / 2 + 100, 2)],
            Db.Query("SELECT points, instances FROM leaderboard", row => (row.GetDouble(0), row.GetInt32(1))));
    }

    [Fact]
    public void After_any_history_the_stored_scores_are_those_that_the_rules_give()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            Db.Execute("DELETE FROM runs; UPDATE solver_versions SET distrusted_at = NULL");
            Array.ForEach([1, 2, 3], instance => Scoring.Recount(Db, instance));
            var (random, runs) = (new Random(seed), new List<Told>());
            for (var step = 0; step < 10; step++)
            {
                long? cost = random.Next(4) == 0 ? null : random.Next(20, 26);
                long? bound = random.Next(3) == 0 ? null : Math.Min(random.Next(3, 30), cost ?? 99);
                var status = cost is null ? (random.Next(3) == 0 ? RunStatus.Infeasible : RunStatus.NoSolution)
                    : bound == cost ? RunStatus.Optimal
                    : RunStatus.Feasible;
                var (solver, instance) = (random.Next(1, 5), random.Next(1, 4));
                runs.Add(
                    new Told(
                        Record(solver, instance, status, cost, bound), solver, instance, status, cost,
                        status == RunStatus.Infeasible ? long.MaxValue : bound));
                Assert.Equal(runs.Select(run => ByTheRules(run, runs)), runs.Select(run => Shown(run.Id)));
            }
        }
    }

    private static (string, long, double) ByTheRules(Told run, List<Told> all)
    {
        bool Refuted(Told claim) => all.Any(other => other.Instance == claim.Instance && other.Cost < claim.Claim);
        bool Trusted(Told claim) => !all.Any(other => other.Solver == claim.Solver && Refuted(other));
        var reference = all.Where(other => other.Instance == run.Instance && other.Claim < long.MaxValue && Trusted(other))
            .Select(other => other.Claim.Value).Append(MstCost).Max();
        var score = run.Cost is { } cost ? 100.0 * reference / cost : run.Status == RunStatus.Infeasible && Trusted(run) ? 100 : 0;
        var status = Refuted(run) ? (run.Cost is null ? RunStatus.NoSolution : RunStatus.Feasible) : run.Status;
        return (status.Word(), reference, Math.Round(score, 9));
    }

    private static RunResult Result(RunStatus status, long? cost, long? bound) =>
        new(status)
        {
            Tree = cost is null ? null : [new TreeEdge(0, 1, cost.Value)],
            Bound = bound,
            ClaimsNoTree = status == RunStatus.Infeasible,
        };

    private long Record(int solver, int instance, RunStatus status, long? cost = null, long? bound = null, int seed = 1)
    {
        var id = Db.Scalar<long>(
            "INSERT INTO runs (batch_id, entry_id, member_id, instance_id, seed, status, attempts, refuted) VALUES (1, ?1, " +
            "?2, ?2, ?3, 'queued', 0, 0) RETURNING id",
            solver, instance, seed);
        Assert.True(Recording.Record(Db, id, Result(status, cost, bound), machine, DateTime.UtcNow));
        return id;
    }

    private (string, long, double) Shown(long run) => Db.Query(
        "SELECT status, reference_cost, score FROM results WHERE run_id = ?1",
        row => (row.GetString(0), row.GetInt64(1), Math.Round(row.GetDouble(2), 9)), run)[0];

    private sealed record Told(long Id, int Solver, int Instance, RunStatus Status, long? Cost, long? Claim);
}
