namespace Workbench.Tests.Solvers;

/// <summary>Plain instances with one limit for every vertex.</summary>
internal static class Drawn
{
    public static Instance Complete(int vertices, int limit, Func<int, int, long> cost) => Instance.FromEdges(
        [.. from v in Enumerable.Range(0, vertices) from u in Enumerable.Range(0, v) select new WeightedEdge(u, v, cost(u, v))],
        [.. Enumerable.Repeat(limit, vertices)],
        0);

    /// <summary>An instance by the Havana report's recipe.</summary>
    public static Instance Uniform(int vertices, int limit, int seed, int maxCost = 100)
    {
        var random = new Random(seed);
        return Complete(vertices, limit, (_, _) => random.Next(1, maxCost + 1));
    }

    /// <summary>Points in a row, which take no memory for their edges however many they are.</summary>
    public static Instance Line(int vertices, int limit) => Instance.FromPoints(
        new PointSet([.. Enumerable.Range(0, vertices).Select(x => (double)x)], new double[vertices], [], Metric.Euclidean, 0),
        [.. Enumerable.Repeat(limit, vertices)]);

    public static string WhyDeclined(ISolver solver, Instance instance, params (string Name, string Value)[] parameters) =>
        solver.Declines(instance, new Parameters(solver.Info.Parameters, parameters.ToDictionary()));
}
