using System.Runtime.CompilerServices;
using Workbench.Data;

namespace Workbench.Host.Analysis.Scores;

/// <summary>How an entry did on one member. Each mean is over the runs within a seed, and then across seeds.</summary>
/// <param name="Member">The member.</param>
/// <param name="Score">The mean score.</param>
/// <param name="Ms">The mean solve time.</param>
/// <param name="Cost">The mean cost, in scaled units, of the runs that have a tree; NaN if none has.</param>
/// <param name="Cheapest">Its cheapest tree, or <see cref="FinishedRun.None"/>.</param>
/// <param name="Endings">The statuses of its runs, a bit for each.</param>
public readonly record struct Outcome(ScoredMember Member, double Score, double Ms, double Cost, long Cheapest, int Endings)
{
    /// <summary>Whether a run proved the optimum, or that there is no tree.</summary>
    public bool Proved => Has(RunStatus.Optimal) || Has(RunStatus.Infeasible);

    /// <summary>Whether a run gave a tree, or proved that there is none.</summary>
    public bool Answered => Cheapest != FinishedRun.None || Has(RunStatus.Infeasible);

    /// <summary>Whether the solver declined the instance every time.</summary>
    public bool Skipped => Endings == Bit(RunStatus.Skipped);

    /// <summary>Whether a run was invalid, crashed or ran out of memory.</summary>
    public bool Broke => Has(RunStatus.Invalid) || Has(RunStatus.Crashed) || Has(RunStatus.MemoryLimit);

    /// <summary>
    /// How far the mean cost lies above the reference, in percent; NaN without a tree, or above a reference of 0.
    /// </summary>
    public double Gap =>
        Cost == Member.Reference ? 0 : Member.Reference > 0 ? 100 * (Cost - Member.Reference) / Member.Reference : double.NaN;

    /// <summary>The mean cost in the user's units.</summary>
    public double? MeanCost => double.IsNaN(Cost) ? null : Cost / Math.Pow(10, Member.Decimals);

    public bool Has(RunStatus status) => (Endings & Bit(status)) != 0;

    /// <summary>Sums up a member's runs, which are in order of seed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Outcome Of(ScoredMember member, ReadOnlySpan<FinishedRun> runs, SeedSpread? spread = null)
    {
        Mean score = default, ms = default, cost = default;
        var (cheapest, endings) = (FinishedRun.None, 0);
        for (var next = 0; next < runs.Length;)
        {
            Mean seedScore = default, seedMs = default, seedCost = default;
            var seed = runs[next].Seed;
            for (; next < runs.Length && runs[next].Seed == seed; next++)
            {
                ref readonly var run = ref runs[next];
                seedScore.Add(member.Score(run));
                seedMs.Add(run.SolveMs);
                endings |= Bit(run.Status);
                if (run.Cost != FinishedRun.None)
                {
                    seedCost.Add(run.Cost);
                    cheapest = FinishedRun.Cheaper(cheapest, run.Cost);
                }
            }

            score.Add(seedScore.Value);
            ms.Add(seedMs.Value);
            cost.Add(seedCost.Value);
            spread?.Note(seed, seedScore.Value);
        }

        spread?.EndMember(score.Value);
        return new Outcome(member, score.Value, ms.Value, cost.Value, cheapest, endings);
    }

    private static int Bit(RunStatus status) => 1 << (int)status;
}
