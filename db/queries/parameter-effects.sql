-- What does each value of a swept parameter score, on average over the other parameters?
WITH settings AS (
    SELECT l.solver, l.solver_version, p.key AS parameter, p.value, count(DISTINCT l.entry_id) AS entries,
        sum(l.points) / sum(l.instances) AS mean_score, sum(l.total_ms) / sum(l.instances) AS mean_ms,
        count(*) OVER (PARTITION BY l.solver_version, p.key) AS values_tried
    FROM leaderboard l, json_each(l.parameters) p
    GROUP BY l.solver_version, p.key, p.value
)
SELECT solver, solver_version, parameter, value, entries, round(mean_score, 3) AS mean_score, round(mean_ms, 3) AS mean_ms
FROM settings
WHERE values_tried > 1
ORDER BY solver, solver_version, parameter, value;
