using System.Numerics;

namespace Workbench.Engine;

/// <summary>
/// Prices every edge of an instance, and offers a selection all that could belong in it. Edges between two vertices of limit 1 are
/// left out, since no tree on three or more vertices has one.
/// </summary>
internal sealed unsafe class EdgeScan(Instance instance, ReadOnlySpan<int> spatialOrder, CancellationToken cancellation)
{
    private readonly PointScan? points = instance.Form == InstanceForm.Points ? new PointScan(instance, spatialOrder) : null;

    /// <summary>Throws if cancelled, since half a scan proves nothing.</summary>
    public void Fill(EdgeSelection list)
    {
        if (points is not null)
        {
            points.Fill(list, cancellation);
        }
        else if (instance.Form == InstanceForm.Dense)
        {
            ScanRows(list);
        }
        else
        {
            ScanNeighbours(list);
        }
    }

    private void ScanNeighbours(EdgeSelection list)
    {
        var limits = instance.Limits;
        for (var u = 0; u < limits.Length; u++)
        {
            cancellation.ThrowIfCancellationRequested();
            var neighbours = instance.Neighbours(u);
            var costs = instance.NeighbourCosts(u);
            for (var i = 0; i < neighbours.Length && neighbours[i] < u; i++)
            {
                if (limits[u] + limits[neighbours[i]] > 2)
                {
                    list.Offer(neighbours[i], u, costs[i]);
                }
            }
        }
    }

    /// <summary>
    /// An edge whose key passes the tree's greatest by more than the limit is out, and that test runs on whole vectors.
    /// </summary>
    private void ScanRows(EdgeSelection list)
    {
        var limits = instance.Limits;
        var (n, tree) = (limits.Length, list.Tree);
        var wholePrices = new long[n];
        for (var v = 0; v < n; v++)
        {
            wholePrices[v] = tree.Prices[v] >> PricedTree.FractionBits;
        }

        for (var u = 1; u < n; u++)
        {
            cancellation.ThrowIfCancellationRequested();
            fixed (long* row = instance.Row(u), price = wholePrices)
            {
                var most = (tree.GreatestKey + list.Limit - tree.Prices[u]) >> PricedTree.FractionBits;
                for (var v = NextWithin(row, price, 0, u, most); v < u; v = NextWithin(row, price, v + 1, u, most))
                {
                    if (limits[u] + limits[v] > 2)
                    {
                        list.Offer(v, u, row[v]);
                    }
                }
            }
        }
    }

    private static int NextWithin(long* row, long* price, int v, int end, long most)
    {
        for (var ceiling = new Vector<long>(most); v + Vector<long>.Count <= end; v += Vector<long>.Count)
        {
            var within = Vector.LessThanOrEqual(Vector.Load(row + v) + Vector.Load(price + v), ceiling);
            if (within != Vector<long>.Zero)
            {
                return v + Vector.IndexOfWhereAllBitsSet(within);
            }
        }

        while (v < end && row[v] + price[v] > most)
        {
            v++;
        }

        return v;
    }
}
