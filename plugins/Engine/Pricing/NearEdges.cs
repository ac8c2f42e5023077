namespace Workbench.Engine;

/// <summary>Collects one vertex's few edges of least reduced cost, in rising order. Of equal ones the first offered stays.</summary>
internal sealed class NearEdges(int width) : EdgeSink
{
    private readonly WeightedEdge[] edges = new WeightedEdge[width];
    private readonly long[] reducedCosts = new long[width];
    private int count;

    public ReadOnlySpan<WeightedEdge> Edges => edges.AsSpan(0, count);

    /// <summary>Whether it may have left out an edge of negative reduced cost.</summary>
    public bool Overflowed => Limit < -1;

    /// <summary>How many of its edges have a negative reduced cost.</summary>
    public int Negative
    {
        get
        {
            var negative = 0;
            while (negative < count && reducedCosts[negative] < 0)
            {
                negative++;
            }

            return negative;
        }
    }

    /// <summary>A limit for the vertex's next list that is likely to let as many in, and few more. It is never negative.</summary>
    public long NextLimit =>
        count < width ? 3 * (Limit + PricedTree.Unit) : Overflowed ? NoLimit : Limit + (Limit / 2) + PricedTree.Unit;

    /// <summary>A limit spares a scan from listing edges that it would only drop.</summary>
    public void Clear(long limit) => (count, Limit) = (0, Math.Min(limit, NoLimit));

    public override void Offer(int from, int to, long cost, long reducedCost)
    {
        var place = count < width ? count++ : count - 1;
        for (; place > 0 && reducedCosts[place - 1] > reducedCost; place--)
        {
            (edges[place], reducedCosts[place]) = (edges[place - 1], reducedCosts[place - 1]);
        }

        (edges[place], reducedCosts[place]) = (new WeightedEdge(from, to, cost), reducedCost);
        Limit = count == width ? reducedCosts[^1] - 1 : Limit;
    }
}
