using Workbench.Toolkit;

namespace Workbench.Engine.Local;

/// <summary>
/// The ports that each vertex can use. Every tree leaves the same number of them spare, and at the best prices just those are
/// unpriced. Where few are spare, as on a path, holding prices to that is what lets them converge.
/// </summary>
internal sealed class Ports
{
    private readonly int[] counts;
    private readonly long spare;
    private readonly (double Price, int Room)[] scratch;

    public Ports(Instance instance)
    {
        var n = instance.VertexCount;
        counts = [.. Enumerable.Range(0, n).Select(v => Feasibility.UsablePorts(instance, v))];
        spare = counts.Sum(count => (long)count) - (2L * (n - 1));
        scratch = new (double, int)[n];
    }

    public int this[int v] => counts[v];

    /// <summary>The share of a tree's unpriced free ports that goes beyond the spare ones.</summary>
    public double SurplusShare(double[] prices, int[] degrees)
    {
        var unpriced = 0L;
        for (var v = 0; v < counts.Length; v++)
        {
            unpriced += prices[v] == 0 ? Math.Max(0, counts[v] - degrees[v]) : 0;
        }

        return unpriced > spare ? 1 - ((double)spare / unpriced) : 0;
    }

    /// <summary>Shifts all prices alike so that the cheapest ports, as many as are spare, reach 0, and holds those at 0.</summary>
    public void Level(double[] prices)
    {
        var (count, negative, unpriced) = (0, 0L, 0L);
        for (var v = 0; v < prices.Length; v++)
        {
            // Every vertex uses one port in any case.
            var room = counts[v] - 1;
            scratch[count] = (prices[v], room);
            count += room > 0 ? 1 : 0;
            negative += prices[v] < 0 ? room : 0;
            unpriced += prices[v] <= 0 ? room : 0;
        }

        var floor = negative <= spare && spare <= unpriced ? 0 : Quantile(scratch.AsSpan(0, count), spare);
        for (var v = 0; v < prices.Length; v++)
        {
            prices[v] = double.MinNative(LagrangianBound.MaxPrice, double.MaxNative(0, prices[v] - floor));
        }
    }

    /// <summary>The least price such that more than that much room has it or a lower one, by Hoare's selection.</summary>
    private static double Quantile(Span<(double Price, int Room)> items, long room)
    {
        var (pivot, random) = (0.0, new SplitMix(0));
        while (!items.IsEmpty)
        {
            pivot = items[random.Next(items.Length)].Price;
            var (less, equal) = (0L, 0L);
            foreach (var item in items)
            {
                less += item.Price < pivot ? item.Room : 0;
                equal += item.Price == pivot ? item.Room : 0;
            }

            if (less <= room && room < less + equal)
            {
                break;
            }

            var (lower, kept) = (room < less, 0);
            foreach (var item in items)
            {
                items[kept] = item;
                kept += (lower ? item.Price < pivot : item.Price > pivot) ? 1 : 0;
            }

            room -= lower ? 0 : less + equal;
            items = items[..kept];
        }

        return pivot;
    }
}
