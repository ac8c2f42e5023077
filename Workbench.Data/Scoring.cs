using Workbench.Data.Entities;

namespace Workbench.Data;

/// <summary>
/// Keeps references and stored scores in step with the stored trees and claims. Call it inside the transaction that changes
/// them. A refutation is final: deleting the tree that made it does not make the claim true again.
/// </summary>
public static class Scoring
{
    private const string SetScores = """
        UPDATE runs SET score = CASE
            WHEN status = 'invalid' THEN 0.0
            WHEN cost = 0 THEN 100.0
            WHEN cost IS NOT NULL THEN 100.0 * ((SELECT reference_cost FROM instances WHERE id = instance_id) * 1.0 / cost)
            WHEN status = 'infeasible' AND (verified OR (
                SELECT s.distrusted_at IS NULL FROM entries e JOIN solver_versions s ON s.id = e.solver_version_id
                WHERE e.id = entry_id)) THEN 100.0
            ELSE 0.0 END
        WHERE finished_at IS NOT NULL AND
        """;

    private const string TrustedClaims = """
        FROM claims c LEFT JOIN solver_versions s ON s.id = c.solver_version_id
        WHERE c.instance_id = ?1 AND c.refuted_at IS NULL AND s.distrusted_at IS NULL
        """;

    /// <summary>Stores published values for an instance, once however often they are imported.</summary>
    public static void ImportKnown(Connection db, long instanceId, long? lower, long? upper, string source, DateTime now)
    {
        db.Execute(
            """
            UPDATE instances SET known_lower = coalesce(max(known_lower, ?2), known_lower, ?2),
                known_upper = coalesce(min(known_upper, ?3), known_upper, ?3)
            WHERE id = ?1
            """,
            instanceId, lower, upper);
        if (lower is { } bound
            && !db.Scalar<bool>("SELECT 1 FROM claims WHERE instance_id = ?1 AND bound = ?2 AND run_id IS NULL", instanceId, bound))
        {
            AddClaim(db, new Claim { InstanceId = instanceId, Bound = bound, Source = source, MadeAt = now });
            Refute(db, instanceId, now);
            MoveReference(db, instanceId);
        }
    }

    /// <summary>Works out an instance's best tree, reference and scores again, after some of its runs were deleted.</summary>
    public static void Recount(Connection db, long instanceId)
    {
        db.Execute(
            """
            UPDATE instances SET best_cost = (SELECT min(cost) FROM runs WHERE instance_id = ?1 AND finished_at IS NOT NULL)
            WHERE id = ?1
            """,
            instanceId);
        MoveReference(db, instanceId);
    }

    internal static void AddClaim(Connection db, Claim claim) => db.Execute(
        """
        INSERT INTO claims (instance_id, bound, run_id, solver_version_id, source, made_at)
        SELECT ?1, ?2, ?3, ?4, ?5, ?6 FROM instances WHERE id = ?1 AND (?2 > mst_cost OR ?2 = ?7)
        """,
        claim.InstanceId, claim.Bound, claim.RunId, claim.SolverVersionId, claim.Source, claim.MadeAt, Claim.NoTree);

    /// <summary>Draws every consequence of a run that was just stored.</summary>
    internal static void TakeIn(Connection db, long runId, long instanceId, long? cost, DateTime now)
    {
        db.Execute(
            "UPDATE instances SET best_cost = ?2 WHERE id = ?1 AND ?2 IS NOT NULL AND (best_cost IS NULL OR best_cost > ?2)",
            instanceId, cost);
        Refute(db, instanceId, now);
        MoveReference(db, instanceId);
        db.Execute($"{SetScores} id = ?1", runId);
    }

    private static void Refute(Connection db, long instanceId, DateTime now)
    {
        var refuted = db.Query(
            """
            UPDATE claims SET refuted_at = ?2
            WHERE instance_id = ?1 AND bound > (SELECT best_cost FROM instances WHERE id = ?1) AND refuted_at IS NULL
            RETURNING run_id, solver_version_id
            """,
            row => (Run: row.LongOrNull(0), Version: row.LongOrNull(1)),
            instanceId, now);
        foreach (var claim in refuted)
        {
            db.Execute("UPDATE runs SET refuted = 1 WHERE id = ?1", claim.Run);
            if (claim is { Run: not null, Version: null })
            {
                // Only a fault in the checker, or in the worker that ran it, can lead here. A tree outranks both.
                db.Execute("UPDATE runs SET verified = 0, verified_bound = NULL WHERE id = ?1", claim.Run);
                db.Execute("UPDATE runs SET score = 0.0 WHERE id = ?1 AND status = 'infeasible'", claim.Run);
            }

            if (db.Execute("UPDATE solver_versions SET distrusted_at = ?2 WHERE id = ?1 AND distrusted_at IS NULL", claim.Version, now) > 0)
            {
                WithdrawClaims(db, claim.Version!.Value);
            }
        }
    }

    private static void WithdrawClaims(Connection db, long versionId)
    {
        foreach (var instanceId in db.Query(
            "SELECT DISTINCT instance_id FROM claims WHERE solver_version_id = ?1", row => row.GetInt64(0), versionId))
        {
            MoveReference(db, instanceId);
        }

        db.Execute($"{SetScores} status = 'infeasible' AND entry_id IN (SELECT id FROM entries WHERE solver_version_id = ?1)", versionId);
    }

    private static void MoveReference(Connection db, long instanceId)
    {
        var moved = db.Execute(
            $"""
            UPDATE instances SET reference_cost = coalesce(due.bound, mst_cost), infeasible = due.no_tree
            FROM (SELECT (SELECT c.bound {TrustedClaims} AND c.bound < ?2 ORDER BY c.bound DESC LIMIT 1) AS bound,
                EXISTS (SELECT 1 {TrustedClaims} AND c.bound = ?2) AS no_tree) AS due
            WHERE id = ?1 AND (reference_cost IS NOT coalesce(due.bound, mst_cost) OR infeasible <> due.no_tree)
            """,
            instanceId, Claim.NoTree);
        if (moved > 0)
        {
            db.Execute($"{SetScores} instance_id = ?1", instanceId);
        }
    }
}
