namespace Workbench.Solvers.BranchAndBound;

/// <summary>
/// Collects the edges of least reduced cost. Whenever it fills up it lowers its limit, and it thins the ties at the limit by a
/// hash so that they stay spread over the graph.
/// </summary>
internal sealed class Candidates(PricedTree tree, int size, long limit)
{
    private const int Samples = 127;
    private const long AllTies = 1L << 32;

    private readonly WeightedEdge[] edges = new WeightedEdge[2 * size];
    private readonly long[] reducedCosts = new long[2 * size];
    private long tieLimit = AllTies;
    private int count;

    public PricedTree Tree => tree;

    /// <summary>No edge whose reduced cost is above this is taken.</summary>
    public long Limit { get; private set; } = limit;

    /// <summary>Every offered edge whose reduced cost is at most this is on the list.</summary>
    public long CompleteUpTo => tieLimit == AllTies ? Limit : Limit - 1;

    public ReadOnlySpan<WeightedEdge> Edges => edges.AsSpan(0, count);

    public ReadOnlySpan<long> ReducedCosts => reducedCosts.AsSpan(0, count);

    public void Offer(int u, int v, long cost)
    {
        var reducedCost = tree.ReducedCost(u, v, cost);
        if (Admits(u, v, reducedCost))
        {
            (edges[count], reducedCosts[count++]) = (new WeightedEdge(u, v, cost), reducedCost);
            while (count == edges.Length)
            {
                Trim();
            }
        }
    }

    public bool Admits(WeightedEdge edge) => Admits(edge.U, edge.V, tree.ReducedCost(edge.U, edge.V, edge.Cost));

    /// <summary>Cuts the list down to about its size.</summary>
    public void Trim()
    {
        if (count <= size)
        {
            return;
        }

        var sample = new long[Math.Min(Samples, count)];
        for (var i = 0; i < sample.Length; i++)
        {
            sample[i] = reducedCosts[(int)((long)i * count / sample.Length)];
        }

        Array.Sort(sample);
        var pivot = sample[(int)((long)size * sample.Length / count)];
        var (below, ties) = (0, 0);
        foreach (var reducedCost in ReducedCosts)
        {
            below += reducedCost < pivot ? 1 : 0;
            ties += reducedCost == pivot ? 1 : 0;
        }

        tieLimit = Math.Min(AllTies - 1, (pivot == Limit ? tieLimit : AllTies) * Math.Clamp(size - below, 0, ties) / ties);
        Limit = pivot;
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            (edges[kept], reducedCosts[kept]) = (edges[i], reducedCosts[i]);
            kept += Admits(edges[i].U, edges[i].V, reducedCosts[i]) ? 1 : 0;
        }

        count = kept;
    }

    private static long Hash(int u, int v) => (long)(new Toolkit.SplitMix(((ulong)Math.Min(u, v) << 32) + (ulong)Math.Max(u, v)).NextBits() >> 32);

    private bool Admits(int u, int v, long reducedCost) => reducedCost < Limit || (reducedCost == Limit && Hash(u, v) < tieLimit);
}
