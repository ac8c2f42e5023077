-- How do each solver's time, memory and score change with the number of vertices?
SELECT entry_id, spec AS solver, vertices, count(*) AS runs, round(avg(solve_ms), 3) AS mean_ms,
    max(solve_ms) AS longest_ms, max(peak_mb) AS peak_mb, sum(status = 'time-limit') AS time_limits,
    round(avg(score), 2) AS mean_score
FROM results
WHERE score IS NOT NULL AND status <> 'skipped'
GROUP BY entry_id, vertices
ORDER BY spec, entry_id, vertices;
