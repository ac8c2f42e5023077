using System.Runtime.CompilerServices;

namespace Workbench.Host.Analysis.Scores;

/// <summary>What scorecards must share for their results to be comparable, each as text that is equal when they do.</summary>
internal sealed record Conditions(string Limits, string Machines, string Workers)
{
    public static Conditions Of(IReadOnlyList<Scorecard> cards, IReadOnlyList<BatchFacts> batches)
    {
        var (machines, batchIds) = Places(cards);
        return new Conditions(
            Set(cards.Select(card => card.Entry.Limits)),
            Set(machines.Select(machine => $"{machine}")),
            Set(batches.Where(batch => batchIds.Contains((int)batch.Id) && batch.Workers is not null)
                .Select(batch => $"{batch.Workers}")));
    }

    /// <summary>The conditions that most share, one by one. A tie goes to the earliest.</summary>
    public static Conditions Usual(IReadOnlyList<Conditions> all)
    {
        string Commonest(Func<Conditions, string> part) => all.GroupBy(part).MaxBy(same => same.Count())!.Key;
        return new Conditions(Commonest(c => c.Limits), Commonest(c => c.Machines), Commonest(c => c.Workers));
    }

    /// <summary>The ids of the machines and the batches that the runs came from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (HashSet<int> Machines, HashSet<int> Batches) Places(IReadOnlyList<Scorecard> cards)
    {
        var (machines, batches) = (new HashSet<int>(), new HashSet<int>());
        var last = (Machine: -1, Batch: -1);
        foreach (var card in cards)
        {
            foreach (ref readonly var run in card.Runs)
            {
                if ((run.Machine, run.Batch) != last)
                {
                    last = (run.Machine, run.Batch);
                    machines.Add(run.Machine);
                    batches.Add(run.Batch);
                }
            }
        }

        return (machines, batches);
    }

    /// <summary>A word for each condition in which the two differ.</summary>
    public IEnumerable<string> Differences(Conditions other) => new[]
    {
        Limits == other.Limits ? null : "limits",
        Machines == other.Machines ? null : "machine",
        Workers == other.Workers ? null : "workers",
    }.OfType<string>();

    private static string Set(IEnumerable<string> items) => string.Join("; ", items.Distinct().Order(StringComparer.Ordinal));
}
