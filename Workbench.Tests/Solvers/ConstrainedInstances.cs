using Workbench.Toolkit;

namespace Workbench.Tests.Solvers;

/// <summary>Seeded instances with required edges and, between points, a longest edge and forbidden and free ones.</summary>
internal static class ConstrainedInstances
{
    public static Instance Draw(int seed, int least, int most) =>
        Constrain(seed % 2 == 0 ? AwkwardInstances.Draw(seed, least, most) : Points(new Random(seed), least, most), seed);

    public static Instance Constrain(Instance instance, int seed)
    {
        var (random, n, edges) = (new Random(~seed), instance.VertexCount, instance.Edges().ToArray());
        random.Shuffle(edges);
        var (parts, ports, required) = (new DisjointSets(n), instance.Limits.ToArray(), new List<Edge>());
        foreach (var (u, v, _) in edges.Take(random.Next(n + 1)))
        {
            // A few pass a limit.
            if (((ports[u] > 0 && ports[v] > 0) || random.Next(3 * n) == 0) && parts.Join(u, v))
            {
                required.Add(new Edge(u, v));
                (ports[u], ports[v]) = (ports[u] - 1, ports[v] - 1);
            }
        }

        instance = instance.WithRequired([.. required]);
        if (instance.Points is null || edges.Length == 0)
        {
            return instance;
        }

        var longest = random.Next(3) == 0 ? Instance.NoEdge : Math.Max(edges[0].Cost, edges[^1].Cost);
        return instance.WithPointRules(
            longest,
            [.. edges.TakeLast(random.Next(n)).Select(edge => new Edge(edge.U, edge.V)).Except(required)],
            [.. required.Where(edge => instance.Cost(edge.U, edge.V) > longest || random.Next(2) == 0)]);
    }

    private static Instance Points(Random random, int least, int most)
    {
        var (n, side) = (random.Next(least, most + 1), random.Next(2) == 0 ? 5 : 80);
        double[] Axis() => [.. Enumerable.Range(0, n).Select(_ => (double)random.Next(side))];
        var points = new PointSet(Axis(), Axis(), [], (Metric)random.Next(7), 0);
        return Instance.FromPoints(points, [.. Enumerable.Range(0, n).Select(_ => random.Next(5) == 0 ? 1 : random.Next(2, 5))]);
    }
}
