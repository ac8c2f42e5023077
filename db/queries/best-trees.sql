-- What is the cheapest tree for each instance, and which run found it soonest?
SELECT group_name, instance, cost, reference_cost, spec AS solver, best_ms, run_id
FROM (
    SELECT group_name, instance, cost, reference_cost, spec, best_ms, run_id,
        row_number() OVER (PARTITION BY group_name, instance ORDER BY cost_scaled, best_ms, run_id) AS place
    FROM results
    WHERE finished_at IS NOT NULL AND cost IS NOT NULL AND status <> 'invalid'
)
WHERE place = 1
ORDER BY group_name, instance;
