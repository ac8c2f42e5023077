using System.Numerics;

namespace Workbench.Host.Proofs;

/// <summary>
/// The bound that prices give. An edge's key is its cost plus the prices of its ends. A legal tree costs at least its keys less the
/// sum of price × limit, and no tree has fewer keys than the cheapest one. This alone looks at every edge of the instance.
/// </summary>
internal sealed class Root
{
    // Lower than any key, so that the required edges are taken first.
    private static readonly Int128 First = -1;

    private readonly Instance instance;
    private readonly Int128[] prices;
    private readonly long scale;
    private readonly CancellationToken cancellation;

    // Prim's order. The dearest key on the tree's path between two places is the greatest that came in after the first, up to the
    // second. Level k holds the greatest of 2^k such keys, from each place.
    private readonly int[] order;
    private readonly int[] places;
    private readonly List<Int128[]> levels = [];

    /// <summary>The prices are not negative, and count in parts of a unit of cost: so many as the scale.</summary>
    public Root(Instance instance, Int128[] prices, long scale, CancellationToken cancellation)
    {
        var n = instance.VertexCount;
        (this.instance, this.prices, this.scale, this.cancellation) = (instance, prices, scale, cancellation);
        (order, places) = ([.. Enumerable.Range(0, n)], [.. Enumerable.Range(0, n)]);
        var (keys, dearest) = (new Int128[n], new long[n]);
        if (!GrowTree(keys, dearest))
        {
            Dearest = -1;
            return;
        }

        // Hung from the vertex with the dearest edge of all, each other vertex pays for one of its own.
        Dearest = dearest.Sum() - dearest.Max();
        Value = keys.Aggregate(Int128.Zero, (sum, key) => checked(sum + Int128.Max(key, 0)));
        foreach (var (u, v, cost) in RequiredEdges(instance))
        {
            Value = checked(Value + Key(u, v, cost));
        }

        for (var v = 0; v < n; v++)
        {
            Value = checked(Value - (prices[v] * Limit(instance, v)));
        }

        levels.Add(keys);
    }

    /// <summary>In parts of a unit, no legal tree costs less.</summary>
    public Int128 Value { get; }

    /// <summary>No spanning tree costs more. It is -1 if there is none.</summary>
    public long Dearest { get; }

    public static int Limit(Instance instance, int vertex) => Math.Min(instance.Limits[vertex], instance.VertexCount - 1);

    public static List<WeightedEdge> RequiredEdges(Instance instance) =>
        [.. instance.Required.ToArray().Select(edge => new WeightedEdge(edge.U, edge.V, instance.Cost(edge.U, edge.V)))];

    /// <summary>The edges that raise the bound by no more than a gap when a tree must hold them. The required ones are left out.</summary>
    public IEnumerable<WeightedEdge> Within(Int128 gap)
    {
        for (var half = 1; 2 * half < order.Length; half *= 2)
        {
            var below = levels[^1];
            levels.Add([.. Enumerable.Range(0, below.Length - half).Select(i => Int128.Max(below[i], below[i + half]))]);
        }

        for (var place = 0; place < order.Length; place++)
        {
            var u = order[place];
            for (var i = 0; i < Later(place).Length; i++)
            {
                var v = Later(place)[i];
                if (places[v] > place && instance.Cost(u, v) is not Instance.NoEdge and var cost
                    && Key(u, v, cost) - DearestKey(place, places[v]) <= gap && !instance.IsRequired(u, v))
                {
                    yield return new WeightedEdge(u, v, cost);
                }
            }

            cancellation.ThrowIfCancellationRequested();
        }
    }

    private Int128 Key(int u, int v, long cost) => Math.BigMul(cost, scale) + prices[u] + prices[v];

    private Int128 DearestKey(int from, int to)
    {
        var k = BitOperations.Log2((uint)(to - from));
        return Int128.Max(levels[k][from + 1], levels[k][to + 1 - (1 << k)]);
    }

    /// <summary>Vertices that include every neighbour of the one at a place that comes after it.</summary>
    private ReadOnlySpan<int> Later(int place) =>
        instance.Form == InstanceForm.Sparse ? instance.Neighbours(order[place]) : order.AsSpan(place + 1);

    /// <summary>
    /// Prim's method. It notes the key by which each place came in and each vertex's dearest edge, and says whether all came.
    /// </summary>
    private bool GrowTree(Int128[] keys, long[] dearest)
    {
        var required = new Incidence(order.Length, RequiredEdges(instance), vertex => vertex, _ => true);
        var (waiting, best, count) = (new PriorityQueue<int, Int128>(), new Int128[order.Length], 0);
        Array.Fill(best, Int128.MaxValue);
        for (Offer(0, First); waiting.TryDequeue(out var u, out var key); cancellation.ThrowIfCancellationRequested())
        {
            if (places[u] < count)
            {
                continue;
            }

            var displaced = order[count];
            (order[places[u]], places[displaced]) = (displaced, places[u]);
            (order[count], places[u], keys[count]) = (u, count, key);
            foreach (var v in Later(count++))
            {
                if (places[v] >= count && instance.Cost(u, v) is not Instance.NoEdge and var cost)
                {
                    (dearest[u], dearest[v]) = (Math.Max(dearest[u], cost), Math.Max(dearest[v], cost));
                    Offer(v, Key(u, v, cost));
                }
            }

            foreach (var (v, _) in required[u])
            {
                Offer(v, First);
            }

            if (waiting.Count > 4 * order.Length)
            {
                // A vertex waits once for each better key that it was offered. Only its best matters.
                waiting = new(order[count..].Where(v => best[v] < Int128.MaxValue).Select(v => (v, best[v])));
            }
        }

        return count == order.Length;

        void Offer(int v, Int128 key)
        {
            if (key < best[v])
            {
                waiting.Enqueue(v, best[v] = key);
            }
        }
    }
}
