using Workbench.Toolkit;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine.Local;

/// <summary>The lower bound that prices on the vertices prove.</summary>
internal static class LagrangianBound
{
    /// <summary>Far above any useful price, and low enough that no sum of a few overflows in ticks.</summary>
    public const double MaxPrice = 1e14;

    /// <summary>Prices in ticks. If some are negative, all rise alike, which changes no minimum tree.</summary>
    public static long[] InTicks(ReadOnlySpan<double> prices)
    {
        var (ticks, least) = (new long[prices.Length], 0.0);
        foreach (var price in prices)
        {
            least = Math.Min(least, price);
        }

        for (var v = 0; v < prices.Length; v++)
        {
            ticks[v] = (long)(Math.Min(prices[v] - least, MaxPrice) * (1 << Proximity.TickBits));
        }

        return ticks;
    }

    /// <summary>
    /// For prices p ≥ 0 every legal tree costs at least its cost + Σ p (degree − ports), and the minimum spanning tree under
    /// the prices makes that least. All of it is done in integers, so given that tree the bound is exact.
    /// </summary>
    public static long Of(Instance instance, ReadOnlySpan<long> prices, ReadOnlySpan<Edge> minimumTree)
    {
        Int128 ticks = 0;
        foreach (var (u, v) in minimumTree)
        {
            ticks += (instance.Cost(u, v) << Proximity.TickBits) + prices[u] + prices[v];
        }

        for (var v = 0; v < prices.Length; v++)
        {
            ticks -= (Int128)prices[v] * Feasibility.UsablePorts(instance, v);
        }

        // Costs are whole numbers, so the bound rounds up.
        return (long)Int128.Clamp((ticks + (1 << Proximity.TickBits) - 1) >> Proximity.TickBits, 0, Instance.NoEdge);
    }
}
