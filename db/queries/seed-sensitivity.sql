-- Where does the seed matter most?
SELECT entry_id, spec AS solver, group_name, instance, count(DISTINCT seed) AS seeds,
    min(cost) AS best_cost, max(cost) AS worst_cost, round(max(score) - min(score), 2) AS score_range
FROM results
WHERE score IS NOT NULL
GROUP BY entry_id, group_name, instance
HAVING seeds > 1 AND max(score) > min(score)
ORDER BY max(score) - min(score) DESC, entry_id, group_name, instance
LIMIT 25;
