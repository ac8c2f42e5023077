namespace Workbench.Tests.Solvers;

/// <summary>Seeded instances with ties, zero costs, costs near the maximum, limits of 1, missing edges and no tree at all.</summary>
internal static class AwkwardInstances
{
    public static Instance Draw(int seed, int leastVertices, int mostVertices)
    {
        var random = new Random(seed);
        var n = random.Next(leastVertices, mostVertices + 1);
        var (least, most) =
            random.Next(7) switch { 0 => (2, 2), 1 => (1, 2), 2 => (1, 3), 3 => (2, 3), 4 => (3, 3), 5 => (1, 4), _ => (1, n + 2) };
        int[] limits = [.. Enumerable.Range(0, n).Select(_ => random.Next(least, most + 1))];
        if (random.Next(60) == 0)
        {
            limits[random.Next(n)] = 0;
        }

        return random.Next(5) == 0 ? Points(random, limits) : Graph(random, limits);
    }

    private static Instance Points(Random random, int[] limits)
    {
        var metric = (Metric)random.Next(7);
        var side = random.Next(2) == 0 ? 5 : 80;
        double[] Axis() => [.. limits.Select(_ => (double)random.Next(side))];
        var solid = metric < Metric.TsplibGeographic && random.Next(4) == 0;
        return Instance.FromPoints(new PointSet(Axis(), Axis(), solid ? Axis() : [], metric, random.Next(3)), limits);
    }

    private static Instance Graph(Random random, int[] limits)
    {
        var n = limits.Length;
        var density = random.Next(2) == 0 ? 1 : Math.Min(0.9, (2.5 + (random.NextDouble() * 4)) / n);
        var style = random.Next(7);
        var edges = new List<WeightedEdge>();
        for (var u = 0; u < n; u++)
        {
            for (var v = u + 1; v < n; v++)
            {
                var cost = style switch
                {
                    0 => random.Next(2),
                    1 => random.Next(6),
                    2 => Instance.MaxCost - random.Next(20),
                    3 => random.NextInt64(Instance.MaxCost + 1),
                    4 => (20 * u) + random.Next(18),
                    _ => random.Next(101),
                };
                if (random.NextDouble() < density)
                {
                    edges.Add(new WeightedEdge(u, v, cost));
                }
            }
        }

        return Instance.FromEdges([.. edges], limits, 0);
    }
}
