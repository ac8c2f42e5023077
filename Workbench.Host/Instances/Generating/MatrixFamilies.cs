using Workbench.Toolkit;

namespace Workbench.Host.Instances.Generating;

/// <summary>The families of complete graphs whose costs are listed.</summary>
internal static class MatrixFamilies
{
    public static long[] Uniform(int n, long maxCost, SplitMix random) => Symmetric(n, (_, _) => random.Between(1, maxCost));

    /// <summary>
    /// After Krishnamoorthy, Ernst and Sharaiha: an edge costs a step for each rank of its better end, plus noise.
    /// </summary>
    public static long[] StructuredHard(int n, SplitMix random)
    {
        const int Step = 20, Noise = 18;
        var rank = InstanceGenerator.Permutation(n, ref random);
        return Symmetric(n, (u, v) => (Step * Math.Min(rank[u], rank[v])) + random.Between(1, Noise));
    }

    /// <summary>
    /// After Knowles and Corne: stars of cheap spokes. Each star has a remote vertex whose spoke is the dearest of the star and
    /// whose every other edge is very dear, so a solver that fills the hub with its cheapest spokes strands it.
    /// </summary>
    public static long[] Misleading(int n, SplitMix random)
    {
        const int StarSize = 12, RemotePlace = StarSize / 2;
        var rank = InstanceGenerator.Permutation(n, ref random);
        return Symmetric(n, (u, v) =>
        {
            var (first, second) = (Math.Min(rank[u], rank[v]), Math.Max(rank[u], rank[v]));
            var spoke = first % StarSize == 0 && second - first < StarSize;
            var remote = first % StarSize == RemotePlace || second % StarSize == RemotePlace;
            return (spoke, remote) switch
            {
                (true, false) => random.Between(1, 90),
                (true, true) => random.Between(91, 100),
                (false, false) => random.Between(101, 1000),
                (false, true) => random.Between(900, 1000),
            };
        });
    }

    private static long[] Symmetric(int n, Func<int, int, long> cost)
    {
        var matrix = new long[n * n];
        for (var u = 0; u < n; u++)
        {
            for (var v = 0; v < u; v++)
            {
                matrix[(u * n) + v] = matrix[(v * n) + u] = cost(u, v);
            }
        }

        return matrix;
    }
}
