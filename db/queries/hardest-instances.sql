-- Which instances do the solvers score worst on?
SELECT group_name, instance, vertices, count(DISTINCT entry_id) AS entries,
    round(avg(score), 2) AS mean_score, round(max(score), 2) AS best_score
FROM results
WHERE score IS NOT NULL AND status <> 'skipped'
GROUP BY group_name, instance
ORDER BY avg(score), group_name, instance
LIMIT 25;
