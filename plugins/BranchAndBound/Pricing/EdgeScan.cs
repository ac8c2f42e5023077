using System.Numerics;

namespace Workbench.Solvers.BranchAndBound;

/// <summary>
/// Prices every edge of an instance, and offers the candidates all that could be among them. Edges between two vertices of limit 1 are
/// left out, since no tree on three or more vertices has one.
/// </summary>
internal sealed unsafe class EdgeScan(Instance instance, CancellationToken cancellation)
{
    /// <summary>Throws if cancelled, since half a scan proves nothing.</summary>
    public void Fill(Candidates list)
    {
        if (instance.IsComplete)
        {
            ScanRows(list);
        }
        else
        {
            ScanNeighbours(list);
        }

        list.Trim();
    }

    private void ScanNeighbours(Candidates list)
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

    /// <summary>An edge whose key passes the tree's greatest by more than the limit is out, and that test runs on whole vectors.</summary>
    private void ScanRows(Candidates list)
    {
        var limits = instance.Limits;
        var (n, tree) = (limits.Length, list.Tree);
        long[] wholePrices = new long[n], computed = new long[n];
        for (var v = 0; v < n; v++)
        {
            wholePrices[v] = tree.Prices[v] >> PricedTree.FractionBits;
        }

        for (var u = 1; u < n; u++)
        {
            cancellation.ThrowIfCancellationRequested();
            fixed (long* row = instance.Form == InstanceForm.Dense ? instance.Row(u) : Compute(u, computed), price = wholePrices)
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

    private long[] Compute(int u, long[] row)
    {
        var points = instance.Points!;
        for (var v = 0; v < u; v++)
        {
            row[v] = points.Cost(u, v);
        }

        return row;
    }
}
