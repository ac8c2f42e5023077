using Workbench.Data;
using Workbench.Host.Analysis;

namespace Workbench.Tests.Analysis;

/// <summary>
/// A seeded history of honest and lying solvers, with a plain model of the scoring rules that reads nothing from the database.
/// </summary>
internal sealed class RandomHistory
{
    private const long NoTree = long.MaxValue;

    private readonly Random random;
    private readonly Lab lab;
    private readonly bool honest;
    private readonly List<Event> events = [];
    private readonly Dictionary<long, (string Group, long Mst)> members = [];
    private readonly Dictionary<long, string> solvers = [];

    public RandomHistory(Lab lab, int seed, int length, bool honest = false)
    {
        (this.lab, this.honest, random) = (lab, honest, new Random(seed));
        foreach (var (group, costs) in new (string, long[])[] { ("a", [0, 100, 200, 300]), ("b", [100, 100, 400]), ("c", [200, 500, 600]) })
        {
            lab.Group(group, costs).Zip(costs).ToList().ForEach(member => members[member.First] = (group, member.Second));
        }

        foreach (var spec in new[] { "honest", "honest:x=1", "shaky", "liar", "liar:x=1" })
        {
            solvers[lab.Entry(spec, parameters: $"{{\"spec\":\"{spec}\"}}")] = spec.Split(':')[0];
        }

        long[] batches = [lab.Batch("1"), lab.Batch("2"), lab.Batch("3")];
        lab.Db.Write(() => Enumerable.Range(0, length).ToList().ForEach(_ => Step(batches)));
    }

    public Selection DrawSelection() => new()
    {
        Groups = random.Next(3) == 0 ? ["a", "c"] : [],
        Batch = random.Next(3) == 0 ? $"{random.Next(1, 4)}" : null,
        AsOf = random.Next(2) == 0 ? Pick(events).At : null,
        At = random.Next(3) == 0 ? TimeSpan.FromMilliseconds(random.Next(1, 40)) : null,
        FinishedOnly = random.Next(4) == 0,
        Common = random.Next(4) == 0,
        Reference = Pick([ReferenceRule.Mst, ReferenceRule.Verified, ReferenceRule.Best, ReferenceRule.Best]),
    };

    /// <summary>The points and the members covered, by entry.</summary>
    public Dictionary<long, (double Points, int Instances)> Expected(Selection selection)
    {
        var known = events.FindAll(e => !(e.At > selection.AsOf));
        var cheapest = known.Where(e => e.Result?.Cost is not null).GroupBy(Mst)
            .ToDictionary(same => same.Key, same => same.Min(e => e.Result.Cost));
        bool Refuted(Event e) => e.Claim > cheapest.GetValueOrDefault(Mst(e));
        var liars = known.Where(e => e.Result is not null && Refuted(e)).Select(e => solvers[e.Entry]).ToHashSet();
        bool Trusted(Event e) =>
            e.Result is null ? !Refuted(e) : e.Result.Status != RunStatus.Invalid && !liars.Contains(solvers[e.Entry]);
        bool Believed(Event e) => Trusted(e) && selection.Reference != ReferenceRule.Verified;
        var bounds = known.Where(_ => selection.Reference != ReferenceRule.Mst)
            .ToLookup(Mst, e => Math.Max(e.Claim < NoTree && Believed(e) ? e.Claim.Value : 0, e.Result?.VerifiedBound ?? 0));

        double Score(Event e)
        {
            var (status, cost) = (e.Result.Status, e.Result.Cost);
            if (status != RunStatus.Invalid && e.Result.SolveMs > selection.At?.TotalMilliseconds)
            {
                var early = e.Result.Progress.Where(step => step.Ms <= selection.At.Value.TotalMilliseconds).ToList();
                cost = early.Min(step => step.Cost);
                status = early.Exists(step => step.Bound >= cost) ? RunStatus.Optimal : RunStatus.TimeLimit;
            }

            var forfeit = status == RunStatus.Invalid
                || (selection.FinishedOnly && status is RunStatus.TimeLimit or RunStatus.MemoryLimit or RunStatus.Crashed);
            return forfeit ? 0
                : cost is null ? (status == RunStatus.Infeasible && (Believed(e) || e.Result.VerifiedNoTree) ? 100 : 0)
                : cost == 0 ? 100 : 100.0 * bounds[Mst(e)].Append(Mst(e)).Max() / cost.Value;
        }

        var runs = known.Where(e => e.Result is not null && (selection.Batch is null || selection.Batch == $"{e.Batch}")
            && (selection.Groups.Count == 0 || selection.Groups.Contains(members[e.Member].Group))).ToList();
        var entries = runs.DistinctBy(e => e.Entry).Count();
        return runs.GroupBy(e => e.Member).Where(same => !selection.Common || same.DistinctBy(e => e.Entry).Count() == entries)
            .SelectMany(same => same.GroupBy(e => e.Entry))
            .GroupBy(cell => cell.Key, cell => cell.GroupBy(e => e.Seed).Average(repeats => repeats.Average(Score)))
            .ToDictionary(entry => entry.Key, entry => (entry.Sum(), entry.Count()));
    }

    /// <summary>Forgets the runs of a batch or a group, as deleting does.</summary>
    public void Forget(Func<long, string, bool> isGone) =>
        events.RemoveAll(e => e.Result is not null && isGone(e.Batch, members[e.Member].Group));

    private long Mst(Event e) => members[e.Member].Mst;

    private T Pick<T>(IEnumerable<T> items) => items.ElementAt(random.Next(items.Count()));

    private void Step(long[] batches)
    {
        var (member, entry, batch, seed) = (Pick(members.Keys), Pick(solvers.Keys), Pick(batches), random.Next(1, 4));
        var mst = members[member].Mst;
        switch (random.Next(20))
        {
            case 0:
                var bound = honest ? Math.Min(mst + random.Next(11), 2 * mst) : mst + random.Next(13);
                lab.Import(member, bound);
                events.Add(new Event(lab.Now, 0, 0, member, 0, null, bound));
                break;
            case 1:
                lab.Db.Execute("UPDATE runs SET status = 'cancelled' WHERE id = ?1", lab.Queue(batch, entry, member, seed));
                break;
            default:
                var result = Draw(mst, solvers[entry] switch { "liar" => 5, "shaky" => 60, _ => int.MaxValue });
                lab.Run(batch, entry, member, result, seed);
                events.Add(new Event(lab.Now, batch, entry, member, seed, result, result.ClaimsNoTree ? NoTree : result.Bound));
                break;
        }
    }

    /// <summary>An instance's optimum lies 10 above its plain tree, but that of 0 is 0, and that of 600 has no tree.</summary>
    private RunResult Draw(long mst, int oneLieIn)
    {
        var (lies, optimum, ms) = (!honest && random.Next(oneLieIn) == 0, mst == 0 ? 0 : mst + 10, random.Next(0, 10));
        if (mst == 600 || random.Next(8) == 0)
        {
            return (mst == 600 && random.Next(2) == 0) || lies
                ? Lab.NoTree(random.Next(40)) with { VerifiedNoTree = mst == 600 && random.Next(2) == 0 }
                : new RunResult(
                    Pick([RunStatus.Skipped, RunStatus.NoSolution, RunStatus.TimeLimit, RunStatus.Crashed]))
                { SolveMs = ms };
        }

        var cost = optimum + (random.Next(2) * random.Next(20));
        long? bound = lies ? cost : random.Next(2) == 0 ? Math.Max(0, optimum - random.Next(4)) : null;
        List<Improvement> steps =
        [
            new(ms, cost + random.Next(1, 9), null),
            new(ms += random.Next(15), cost, null),
            new(ms += random.Next(15), cost, bound),
        ];
        var status = bound == cost ? RunStatus.Optimal
            : Pick(
                [RunStatus.Feasible, RunStatus.Feasible, RunStatus.TimeLimit, RunStatus.MemoryLimit, RunStatus.Crashed, RunStatus.Invalid]);

        // Even a liar may have some true bound verified.
        var verified =
            status != RunStatus.Invalid && bound is { } claimed && random.Next(3) == 0 ? Math.Min(claimed, optimum) : (long?)null;
        return Lab.Tree(cost, ms + random.Next(5)) with { Status = status, Bound = bound, VerifiedBound = verified, Progress = steps };
    }

    /// <summary>A finished run, or with no result an imported bound.</summary>
    private sealed record Event(DateTime At, long Batch, long Entry, long Member, int Seed, RunResult Result, long? Claim);
}
