-- How do the best trees here stand against the imported published values?
SELECT group_name, instance, known_lower, known_upper, min(cost) AS best_cost,
    CASE WHEN min(cost) < known_lower THEN 'below the published bound'
        WHEN min(cost) < known_upper THEN 'new best'
        WHEN min(cost) = coalesce(known_upper, known_lower) THEN 'matched'
        ELSE 'above' END AS standing
FROM results
WHERE finished_at IS NOT NULL AND cost IS NOT NULL AND coalesce(known_lower, known_upper) IS NOT NULL
GROUP BY group_name, instance
ORDER BY group_name, instance;
