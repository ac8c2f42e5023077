using System.Numerics;

namespace Workbench.Tests.Solvers;

/// <summary>Seeded instances whose linear relaxation is seldom whole, so that an exact solver must cut or branch.</summary>
internal static class TrappedInstances
{
    /// <summary>
    /// Cheap triangles, which half-edges can go round, linked by a random matching. Other edges are dear or missing.
    /// </summary>
    public static Instance Triangles(int seed, int count, int mostLimit)
    {
        var random = new Random(seed);
        var n = 3 * count;
        var (unit, offset) = random.Next(4) switch
        {
            0 => (2L, 0L),
            1 => (20, Instance.MaxCost - 100),
            2 => (Instance.MaxCost / 5, 0),
            _ => (100, 0),
        };
        var density = random.Next(2) == 0 ? 1 : 2.0 / n;
        int[] partner = [.. Enumerable.Range(0, n).OrderBy(_ => random.Next())];
        var edges = new List<WeightedEdge>();
        for (var u = 0; u < n; u++)
        {
            for (var v = u + 1; v < n; v++)
            {
                var level = partner[u] / 2 == partner[v] / 2 ? 0 : u / 3 == v / 3 ? 1 : 4;
                if (level < 4 || random.NextDouble() < density)
                {
                    edges.Add(new WeightedEdge(u, v, offset + (level * unit) + random.NextInt64(unit)));
                }
            }
        }

        int[] limits = [.. Enumerable.Range(0, n).Select(_ => mostLimit == 2 ? 2 : random.Next(1, mostLimit + 1))];
        limits[^1] = limits[^2] = random.Next(4) == 0 ? 2 : 1;
        limits[0] = mostLimit;
        return Instance.FromEdges([.. edges], limits, 0);
    }

    /// <summary>Points linked to their four nearest, with hardly a port to spare, so that there is often no tree.</summary>
    public static Instance Nearest(int seed, int n)
    {
        var random = new Random(seed);
        var points = Enumerable.Range(0, n).Select(_ => new Vector2(random.NextSingle(), random.NextSingle())).ToArray();
        var pairs =
            from u in Enumerable.Range(0, n)
            from v in Enumerable.Range(0, n).OrderBy(v => Vector2.Distance(points[u], points[v])).Skip(1).Take(4)
            select new Edge(Math.Min(u, v), Math.Max(u, v));
        var edges = pairs.Distinct().Select(edge => new WeightedEdge(edge.U, edge.V, random.Next(1000)));
        return Instance.FromEdges([.. edges], [.. Enumerable.Range(0, n).Select(v => v < 6 ? 1 : v < 10 ? 3 : 2)], 0);
    }

    /// <summary>The optimum where no limit passes 2, or null, by Held and Karp's dynamic programme.</summary>
    public static long? CheapestPath(Instance instance)
    {
        var n = instance.VertexCount;
        var endingAt = new long[1 << n, n];
        for (var set = 1; set < 1 << n; set++)
        {
            for (var last = 0; last < n; last++)
            {
                var (rest, best) = (set & ~(1 << last), set == 1 << last ? 0 : Instance.NoEdge);
                for (var others = rest == set ? 0 : rest; others != 0; others &= others - 1)
                {
                    var before = BitOperations.TrailingZeroCount(others);
                    var mayPass = instance.Limits[before] > 1 || rest == 1 << before;
                    best = mayPass ? Math.Min(best, endingAt[rest, before] + instance.Cost(before, last)) : best;
                }

                endingAt[set, last] = best;
            }
        }

        var optimum = Enumerable.Range(0, n).Min(last => endingAt[(1 << n) - 1, last]);
        return optimum < Instance.NoEdge ? optimum : null;
    }
}
