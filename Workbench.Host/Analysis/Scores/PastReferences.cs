using System.Runtime.CompilerServices;
using Workbench.Data;
using Workbench.Data.Entities;

namespace Workbench.Host.Analysis.Scores;

/// <summary>
/// Works out the references of a past time from the claims that were trusted then. Refuting a run's claim ends the trust in its
/// solver version at the same moment, so only imported and verified claims need their own time of refutation.
/// </summary>
internal sealed class PastReferences
{
    private readonly DateTime asOf;
    private readonly ScoredMember?[] members;
    private readonly bool[] trusted;
    private readonly long[] bounds;

    public PastReferences(DateTime asOf, List<EntryFacts> entries, ScoredMember?[] members)
    {
        (this.asOf, this.members) = (asOf, members);
        trusted = new bool[entries.Count == 0 ? 0 : entries[^1].Id + 1];
        entries.ForEach(entry => trusted[entry.Id] = entry.IsTrusted(asOf));
        bounds = new long[members.Max(member => member?.InstanceId ?? 0) + 1];
    }

    /// <summary>Takes in runs of any group or batch: a proof counts wherever it was made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeClaims(ReadOnlySpan<FinishedRun> runs)
    {
        foreach (ref readonly var run in runs)
        {
            if (run.Claim != FinishedRun.None && run.FinishedTicks <= asOf.Ticks && trusted[run.Entry])
            {
                Take(members[run.Member]!.InstanceId, run.Claim);
            }
        }
    }

    /// <summary>Adds the verified claims and, if asked, the imported ones, and gives every member its reference.</summary>
    public void Finish(Connection db, bool imported)
    {
        db.ForEach(
            """
            SELECT instance_id, bound FROM claims
            WHERE solver_version_id IS NULL AND (?3 OR run_id IS NOT NULL)
                AND made_at <= ?1 AND coalesce(refuted_at > ?1, 1) AND instance_id < ?2
            """,
            row => Take(row.GetInt64(0), row.GetInt64(1)),
            asOf, bounds.Length, imported);
        Array.ForEach(members, member => member?.Raise(bounds[member.InstanceId]));
    }

    // A claim that no tree exists is no cost, and moves no reference.
    private void Take(long instanceId, long bound) =>
        bounds[instanceId] = Math.Max(bounds[instanceId], bound == Claim.NoTree ? 0 : bound);
}
