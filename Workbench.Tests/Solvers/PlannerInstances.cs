namespace Workbench.Tests.Solvers;

/// <summary>
/// Seeded instances as planners type them: twins at one address, a huge price for "cannot be built", a few tariffs, a grid.
/// </summary>
internal static class PlannerInstances
{
    public static Instance Draw(int seed, int leastVertices, int mostVertices)
    {
        var random = new Random(seed);
        var n = random.Next(leastVertices, mostVertices + 1);
        int[] choices = random.Next(4) switch { 0 => [2], 1 => [1, 2, 3], 2 => [2, 2, 3], _ => [1, 1, 2, 2, 4] };
        int[] limits = [.. Enumerable.Range(0, n).Select(_ => choices[random.Next(choices.Length)])];
        while (limits.Sum() < 2 * (n - 1))
        {
            limits[random.Next(n)]++;
        }

        var (kind, side) = (random.Next(6), (int)Math.Sqrt(n));
        var places = Enumerable.Range(0, kind == 0 ? 1 + (n / 3) : n)
            .Select(_ => (X: random.NextDouble() * side, Y: random.NextDouble() * side)).ToArray();
        var sites = Enumerable.Range(0, n)
            .Select(v =>
                kind switch { 0 => places[random.Next(places.Length)], 1 => (X: v % side, Y: v / side), _ => places[v] }).ToArray();
        var dear = random.Next(2) == 0 ? 99_999_999 : Instance.MaxCost - 100;
        long Cost(double length) => kind switch
        {
            0 or 1 => (long)Math.Round(100 * length),
            2 => length < 1.1 ? (long)(100 * length) : dear,
            3 => 500 * (long)Math.Ceiling(length / 1.2),
            4 => random.Next(n) < 3 ? random.Next(100) : dear + random.Next(100),
            _ => (Instance.MaxCost / 100 * (long)Math.Ceiling(length)) + random.Next(3),
        };

        var edges =
            from u in Enumerable.Range(0, n)
            from v in Enumerable.Range(0, u)
            select new WeightedEdge(v, u, Cost(double.Hypot(sites[u].X - sites[v].X, sites[u].Y - sites[v].Y)));
        return Instance.FromEdges([.. edges], limits, 0);
    }
}
