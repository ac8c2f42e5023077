-- Which instances have a tree but no proof yet, and how wide is the gap?
SELECT group_name, instance, vertices, reference_cost, min(cost) AS best_cost,
    round(100.0 * (min(cost) - reference_cost) / reference_cost, 3) AS gap_percent
FROM results
WHERE finished_at IS NOT NULL AND cost IS NOT NULL
GROUP BY group_name, instance
HAVING min(cost) > reference_cost
ORDER BY gap_percent DESC NULLS FIRST, group_name, instance;
