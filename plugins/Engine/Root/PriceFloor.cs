using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Every tree leaves the same number of ports spare, and at the best prices just those are unpriced. Where few are spare, as on a
/// path, holding prices to that is what lets them converge.
/// </summary>
internal sealed class PriceFloor
{
    // How many ports each vertex could leave free. One that has no required edge uses a port in any case.
    private readonly int[] slack;
    private readonly bool[] isOpen;
    private readonly long spare;
    private readonly Offer[] scratch;

    public PriceFloor(Ports ports)
    {
        (slack, isOpen, spare, scratch) = (new int[ports.Room.Length], ports.IsOpen, ports.Spare, new Offer[ports.Room.Length]);
        for (var v = 0; v < slack.Length; v++)
        {
            slack[v] = Math.Min(ports.Room[v], ports.Limits[v] - 1);
        }
    }

    /// <summary>The share of a tree's unpriced free ports that goes beyond the spare ones.</summary>
    public double SurplusShare(double[] prices, int[] excess)
    {
        var unpriced = 0L;
        for (var v = 0; v < excess.Length; v++)
        {
            unpriced -= excess[v] & (excess[v] >> 31) & -(prices[v] == 0 ? 1 : 0);
        }

        return unpriced > spare ? 1 - ((double)spare / unpriced) : 0;
    }

    /// <summary>Shifts all prices alike so that the cheapest ports, as many as are spare, reach 0, and holds those at 0.</summary>
    public void Level(double[] prices)
    {
        var (count, negative, unpriced) = (0, 0L, 0L);
        for (var v = 0; v < prices.Length; v++)
        {
            scratch[count] = new Offer(prices[v], slack[v]);
            count += slack[v] > 0 ? 1 : 0;
            negative += slack[v] & -(prices[v] < 0 ? 1 : 0);
            unpriced += slack[v] & -(prices[v] <= 0 ? 1 : 0);
        }

        var floor = negative <= spare && spare <= unpriced ? 0 : Quantile(scratch.AsSpan(0, count), spare);
        for (var v = 0; v < prices.Length; v++)
        {
            prices[v] = double.MinNative(PricedTree.MostPrice * (isOpen[v] ? 1 : 0), double.MaxNative(0, prices[v] - floor));
        }
    }

    /// <summary>The least price such that more than that many ports have it or a lower one, by Hoare's selection.</summary>
    private static double Quantile(Span<Offer> offers, long ports)
    {
        // The floor moves little in a step, so the old one is a good first pivot.
        var (pivot, random) = (0.0, new SplitMix(0));
        while (true)
        {
            var (less, equal) = (0L, 0L);
            foreach (var offer in offers)
            {
                less += offer.Ports & -(offer.Price < pivot ? 1 : 0);
                equal += offer.Ports & -(offer.Price == pivot ? 1 : 0);
            }

            var (lower, kept) = (ports < less, 0);
            if (!lower && ports < less + equal)
            {
                return pivot;
            }

            foreach (var offer in offers)
            {
                offers[kept] = offer;
                kept += (lower ? offer.Price < pivot : offer.Price > pivot) ? 1 : 0;
            }

            if (kept == 0)
            {
                return pivot;
            }

            ports -= lower ? 0 : less + equal;
            offers = offers[..kept];
            pivot = offers[random.Next(kept)].Price;
        }
    }

    private readonly record struct Offer(double Price, int Ports);
}
