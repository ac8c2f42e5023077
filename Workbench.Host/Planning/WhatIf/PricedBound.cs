using Workbench.Toolkit;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Host.Planning.WhatIf;

/// <summary>
/// The Lagrangian bound that some prices give on the trees that use one port more than a site has. Any prices give a true one, since it
/// is worked out here, over all edges and in whole ticks.
/// </summary>
internal sealed class PricedBound
{
    private readonly Instance instance;
    private readonly long[] prices;
    private readonly Edge[] tree;
    private readonly Int128 ticks;

    /// <param name="instance">A connected instance.</param>
    /// <param name="reported">A price for each vertex in scaled units, or none.</param>
    public PricedBound(Instance instance, double[] reported)
    {
        static long Ticks(double price) => price > 0 ? (long)(Math.Min(price, Instance.MaxCost) * (1 << Proximity.TickBits)) : 0;
        (this.instance, prices) = (instance, reported.Length > 0 ? Array.ConvertAll(reported, Ticks) : new long[instance.VertexCount]);
        tree = SpanningTree.Minimum(Proximity.For(instance), prices, CancellationToken.None)!;
        foreach (var (u, v) in tree)
        {
            ticks += Weight(u, v);
        }

        for (var v = 0; v < prices.Length; v++)
        {
            ticks -= (Int128)prices[v] * instance.Limits[v];
        }
    }

    /// <summary>The bound in no time at all: one more port is worth at most its price.</summary>
    public long Rough(int site) => Cost(ticks - prices[site]);

    /// <summary>
    /// The bound when the site must really use the port, or <paramref name="enough"/> if it is at least that. The cheapest swap that
    /// gives a vertex one more edge leads from the cheapest tree of one degree to that of the next (Glover and Klingman).
    /// </summary>
    public long Close(int site, long enough)
    {
        var (neighbours, bound) = (Rooting.Neighbours(prices.Length, tree), ticks - prices[site]);
        while (neighbours[site].Count <= instance.Limits[site] && Cost(bound) < enough)
        {
            if (Swap.Cheapest(instance, neighbours, site, Weight, _ => true) is not { } swap)
            {
                return enough;
            }

            swap.Apply(neighbours);
            bound += swap.Change;
        }

        return Math.Min(enough, Cost(bound));
    }

    private static long Cost(Int128 ticks) =>
        (long)Int128.Clamp((ticks + (1 << Proximity.TickBits) - 1) >> Proximity.TickBits, 0, Instance.NoEdge);

    private long Weight(int u, int v) => (instance.Cost(u, v) << Proximity.TickBits) + prices[u] + prices[v];
}
