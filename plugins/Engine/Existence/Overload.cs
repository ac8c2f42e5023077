using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Looks for a set of vertices that must join more parts of a sparse graph than their limits allow. A bound climbs only slowly
/// towards such a proof, but with the costs taken away, prices soon show where it lies: among the dearest vertices.
/// </summary>
internal static class Overload
{
    private const int EdgesPerVertex = 5;
    private const int MostSteps = 4096;
    private const long MostWork = 50_000_000;

    /// <summary>The reason why there is no tree, or null if it finds none. It may instead come upon a tree.</summary>
    public static string? Find(Setup setup, Ports ports)
    {
        var n = ports.Room.Length;
        var (core, prices, sums) = (new Core(ports, Sample(ports)), new double[n], new double[n]);
        for (var step = 1; step <= MostSteps && step * core.StepWork < MostWork && core.Solve(prices); step++)
        {
            setup.Cancellation.ThrowIfCancellationRequested();
            if (core.Overload == 0)
            {
                setup.Incumbent.Offer(core.Ends());
                return null;
            }

            for (var v = 0; v < n; v++)
            {
                sums[v] += prices[v] = Math.Max(0, prices[v] + core.Excess[v]);
            }

            if (int.IsPow2(step) && AmongDearest(setup, sums) is { } reason)
            {
                return reason;
            }
        }

        return null;
    }

    /// <summary>A few edges at each vertex, drawn evenly and free of cost.</summary>
    private static WeightedEdge[] Sample(Ports ports)
    {
        var (random, edges) = (new SplitMix(0), new List<WeightedEdge>());
        for (var u = 0; u < ports.Room.Length; u++)
        {
            var neighbours = ports.Instance.Neighbours(u);
            for (int i = 0, wanted = EdgesPerVertex; i < neighbours.Length; i++)
            {
                if (random.Next(neighbours.Length - i) < wanted && ports.Allow(u, neighbours[i]))
                {
                    edges.Add(new WeightedEdge(u, neighbours[i], 0));
                    wanted--;
                }
            }
        }

        return [.. edges];
    }

    /// <summary>Tests every set of the dearest vertices, against all edges of the instance.</summary>
    private static string? AmongDearest(Setup setup, double[] prices)
    {
        var instance = setup.Instance;
        var limits = instance.Limits;
        var n = limits.Length;
        var (order, outside, sets) = (new int[n], new bool[n], new DisjointSets(n));
        long members = 0, ports = 0;
        for (var v = 0; v < n; v++)
        {
            order[v] = v;
            (members, ports) = limits[v] > 1 ? (members + 1, ports + Feasibility.UsablePorts(instance, v)) : (members, ports);
        }

        // The set starts as all vertices of limit 2 or more, and loses its cheapest one by one. A leaf joins one part at most.
        var parts = n - members;
        Array.Sort(prices[..], order);
        foreach (var u in order)
        {
            if (members > 0 && parts + members - 1 > ports)
            {
                Certificate.NoTree(instance, setup.Numbering, setup.Context, v => !outside[v]);
                return $"Without {members} of its vertices the graph falls into {parts} parts. Joining them all takes "
                    + $"{parts + members - 1} edges at those vertices, and their limits allow {ports}.";
            }

            if (limits[u] > 1)
            {
                (outside[u], members, parts, ports) = (true, members - 1, parts + 1, ports - Feasibility.UsablePorts(instance, u));
                foreach (var v in instance.Neighbours(u))
                {
                    parts -= (outside[v] || (limits[v] == 1 && sets.SizeOf(v) == 1)) && sets.Join(u, v) ? 1 : 0;
                }
            }
        }

        return null;
    }
}
