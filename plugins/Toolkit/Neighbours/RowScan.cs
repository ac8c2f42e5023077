using System.Numerics;

namespace Workbench.Toolkit.Neighbours;

/// <summary>Searches a matrix or an edge list by reading the vertex's whole row.</summary>
internal sealed class RowScan(Instance instance) : Proximity(instance)
{
    private readonly int[] order = [.. Enumerable.Range(0, instance.VertexCount)];

    public override ReadOnlySpan<int> Order => order;

    // A scan starts just past the vertex and wraps round, so that ties do not send everyone to the same few neighbours.
    private protected override void Search(int vertex, Shortlist nearest)
    {
        if (Instance.Form == InstanceForm.Dense)
        {
            ScanRow(vertex, vertex + 1, Instance.VertexCount, nearest);
            ScanRow(vertex, 0, vertex, nearest);
        }
        else
        {
            var middle = ~Instance.Neighbours(vertex).BinarySearch(vertex);
            ScanList(vertex, middle.., nearest);
            ScanList(vertex, ..middle, nearest);
        }
    }

    private void ScanRow(int vertex, int from, int to, Shortlist nearest)
    {
        var row = Instance.Row(vertex);
        var (prices, groups, own, width) = (Prices, Groups, Groups[vertex], Vector<long>.Count);
        for (var start = from; start < to; start += width)
        {
            if (start + width <= to && !Vector.LessThanAny(
                (new Vector<long>(row[start..]) << TickBits) + new Vector<long>(prices, start), new Vector<long>(nearest.Threshold)))
            {
                continue;
            }

            for (var v = start; v < Math.Min(to, start + width); v++)
            {
                if (groups[v] != own)
                {
                    nearest.Offer(v, (row[v] << TickBits) + prices[v]);
                }
            }
        }
    }

    private void ScanList(int vertex, Range part, Shortlist nearest)
    {
        var neighbours = Instance.Neighbours(vertex)[part];
        var costs = Instance.NeighbourCosts(vertex)[part];
        var (prices, groups, own) = (Prices, Groups, Groups[vertex]);
        for (var i = 0; i < neighbours.Length; i++)
        {
            var ticks = costs[i] << TickBits;
            if (ticks < nearest.Threshold && groups[neighbours[i]] != own)
            {
                nearest.Offer(neighbours[i], ticks + prices[neighbours[i]]);
            }
        }
    }
}
