using System.Runtime.InteropServices;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Picks the edges of the ascent's next core: those that the last one used, each vertex's nearest, and a legal tree, which keeps the
/// prices from running away.
/// </summary>
internal sealed class CoreChoice(Ports ports, Incumbent incumbent, WeightedEdge[] skeleton)
{
    // Under poor prices everyone's nearest edges go to the same few hubs, and a core of them would be all but a star. A vertex takes
    // a sample of about this many, besides two for each port.
    private const int Crowd = 12;
    private const double ToleratedCrowding = 0.05;

    // A core that misled the prices is followed by ones with random edges, as in Clarkson's method: this many for each vertex at first.
    private const double MostRandomEdges = 4;
    private const double LeastRandomEdges = 0.1;

    private readonly int n = ports.Room.Length;
    private SplitMix random = new(0);
    private double randomEdges;

    /// <summary>Takes over the list of used edges. <paramref name="near"/> has each edge from the vertex that chose it.</summary>
    public WeightedEdge[] Next(List<WeightedEdge> used, List<WeightedEdge> near, PricedTree tree, bool misled)
    {
        if (AddUncrowded(used, near) <= ToleratedCrowding * n)
        {
            used.AddRange(tree.Edges);
        }

        randomEdges = misled ? MostRandomEdges : randomEdges < LeastRandomEdges ? 0 : randomEdges / 2;
        AddRandom(used, (int)(randomEdges * n));
        used.AddRange(incumbent.Tree is { } legal ? ports.Weigh(legal) : skeleton);
        return ports.Distinct(CollectionsMarshal.AsSpan(used));
    }

    /// <summary>Returns how many it left out.</summary>
    private int AddUncrowded(List<WeightedEdge> edges, List<WeightedEdge> near)
    {
        var (wanted, all) = (new int[n], edges.Count + near.Count);
        foreach (var edge in near)
        {
            wanted[edge.V]++;
        }

        foreach (var edge in near)
        {
            var most = Crowd + (2 * ports.Limits[edge.V]);
            if (wanted[edge.V] <= most || random.Next(wanted[edge.V]) < most)
            {
                edges.Add(edge);
            }
        }

        return all - edges.Count;
    }

    private void AddRandom(List<WeightedEdge> edges, int count)
    {
        var instance = ports.Instance;
        for (var i = 0; i < count; i++)
        {
            var u = random.Next(n);
            var v = instance.Form == InstanceForm.Sparse
                ? instance.Neighbours(u)[random.Next(instance.Neighbours(u).Length)]
                : random.Next(n);
            if (instance.Cost(u, v) is var cost and not Instance.NoEdge)
            {
                edges.Add(new WeightedEdge(u, v, cost));
            }
        }
    }
}
