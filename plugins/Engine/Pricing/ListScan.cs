using System.Numerics;

namespace Workbench.Engine;

/// <summary>Prices a row of a matrix or of an edge list. It starts anywhere and wraps round, so that ties favour no vertex.</summary>
internal sealed unsafe class ListScan(Ports ports) : EdgeScan(ports)
{
    // Rounded down, and out of reach where the vertex is not open.
    private readonly long[] wholePrices = new long[ports.Room.Length];

    public override void Against(PricedTree tree)
    {
        base.Against(tree);
        for (var v = 0; v < wholePrices.Length; v++)
        {
            wholePrices[v] = Ports.IsOpen[v] ? tree.Prices[v] >> PricedTree.FractionBits : Instance.NoEdge;
        }
    }

    public override void From(int u, EdgeSink sink, ulong salt)
    {
        var instance = Ports.Instance;
        if (instance.Form == InstanceForm.Dense)
        {
            var start = (int)(salt % (ulong)wholePrices.Length);
            ScanRow(u, start, wholePrices.Length, sink);
            ScanRow(u, 0, start, sink);
            return;
        }

        var neighbours = instance.Neighbours(u);
        var costs = instance.NeighbourCosts(u);
        var (reach, i) = (Reach(u), (int)(salt % (ulong)neighbours.Length));
        for (var left = neighbours.Length; left > 0; left--, i = i + 1 == neighbours.Length ? 0 : i + 1)
        {
            if (costs[i] + wholePrices[neighbours[i]] <= (reach + sink.Limit) >> PricedTree.FractionBits)
            {
                Offer(u, neighbours[i], costs[i], sink);
            }
        }

        Work += 10 + (neighbours.Length / 2);
    }

    /// <summary>An edge whose key passes the greatest that it could replace by more than the limit is out.</summary>
    private long Reach(int u) => Tree.Replaced(u, 0, Ports.InnerParts - 1) - Tree.Prices[u];

    private void ScanRow(int u, int start, int end, EdgeSink sink)
    {
        var (reach, offers) = (Reach(u), 0);
        fixed (long* row = Ports.Instance.Row(u), price = wholePrices)
        {
            for (var v = start; (v = NextWithin(row, price, v, end, (reach + sink.Limit) >> PricedTree.FractionBits)) < end; v++, offers++)
            {
                Offer(u, v, row[v], sink);
            }
        }

        Work += (2 * offers) + ((end - start) / 8);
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
