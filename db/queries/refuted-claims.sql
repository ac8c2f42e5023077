-- Which bounds and proofs has a checked tree refuted?
SELECT r.run_id, r.spec AS solver, r.solver_version, r.group_name, r.instance,
    coalesce(r.bound, 'no tree') AS claimed, best.cost AS cheapest_tree
FROM results r
LEFT JOIN (SELECT instance_hash, min(cost) AS cost FROM results WHERE finished_at IS NOT NULL GROUP BY instance_hash) best
    USING (instance_hash)
WHERE r.refuted
ORDER BY r.run_id;
