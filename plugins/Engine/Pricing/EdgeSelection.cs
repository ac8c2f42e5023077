using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Collects the edges of least reduced cost against a tree, counting all negative ones as -1. Whenever it fills up it lowers its
/// limit, and it thins the ties at the limit by a hash, so that they are a fair sample.
/// </summary>
internal sealed class EdgeSelection(PricedTree tree, int size, long limit, ulong salt)
{
    /// <summary>More than any reduced cost.</summary>
    public const long NoLimit = 1L << 61;

    /// <summary>This size leaves room in an <see cref="EdgeList"/> for the edges that are added to a selection.</summary>
    public const int MostSize = 640_000;

    private const int Samples = 127;
    private const long AllTies = 1L << 32;

    private readonly WeightedEdge[] edges = new WeightedEdge[2 * size];
    private readonly long[] ranks = new long[2 * size];
    private long tieLimit = AllTies;
    private int count;

    public PricedTree Tree => tree;

    /// <summary>No edge whose reduced cost is above this is taken.</summary>
    public long Limit { get; private set; } = limit;

    /// <summary>Every offered edge whose reduced cost is at most this was kept.</summary>
    public long CompleteUpTo => tieLimit == AllTies ? Limit : Limit - 1;

    public bool HasAllNegative => CompleteUpTo >= -1;

    public ReadOnlySpan<WeightedEdge> Edges => edges.AsSpan(0, count);

    /// <summary>The greatest reduced cost that was kept, in units of cost.</summary>
    public double Reach
    {
        get
        {
            long greatest = 0;
            foreach (var rank in ranks.AsSpan(0, count))
            {
                greatest = Math.Max(greatest, rank);
            }

            return (double)greatest / PricedTree.Unit;
        }
    }

    public void Offer(int u, int v, long cost)
    {
        var rank = Rank(u, v, cost);
        if (Admits(u, v, rank))
        {
            (edges[count], ranks[count++]) = (new WeightedEdge(u, v, cost), rank);
            if (count == edges.Length)
            {
                Trim();
            }
        }
    }

    /// <summary>Cuts the selection down to at most a quarter above its size.</summary>
    public void Trim()
    {
        while (count > size + (size / 4))
        {
            LowerLimit();
            var kept = 0;
            for (var i = 0; i < count; i++)
            {
                (edges[kept], ranks[kept]) = (edges[i], ranks[i]);
                kept += Admits(edges[i].U, edges[i].V, ranks[i]) ? 1 : 0;
            }

            count = kept;
        }
    }

    /// <summary>The cheapest tree of all, if no negative edge is missing: any other edge is the dearest on a cycle.</summary>
    public PricedTree CheapestTree()
    {
        var (useful, length) = (new WeightedEdge[tree.Edges.Length + count], tree.Edges.Length);
        tree.Edges.CopyTo(useful, 0);
        for (var i = 0; i < count; i++)
        {
            useful[length] = edges[i];
            length += ranks[i] < 0 ? 1 : 0;
        }

        return length == tree.Edges.Length ? tree : new PricedTree(useful.AsSpan(0, length), tree.Prices);
    }

    /// <summary>The selection with some more edges, except any between two vertices of limit 1.</summary>
    public EdgeList With(Instance instance, ReadOnlySpan<WeightedEdge> some, ReadOnlySpan<WeightedEdge> more)
    {
        var (all, length) = (new WeightedEdge[count + some.Length + more.Length], count);
        Edges.CopyTo(all);
        for (var i = 0; i < some.Length + more.Length; i++)
        {
            var (u, v, cost) = all[length] = i < some.Length ? some[i] : more[i - some.Length];
            length += instance.Limits[u] + instance.Limits[v] > 2 && !Admits(u, v, Rank(u, v, cost)) ? 1 : 0;
        }

        return new EdgeList(instance.VertexCount, all[..length]);
    }

    private void LowerLimit()
    {
        var sample = new long[Math.Min(Samples, count)];
        for (var i = 0; i < sample.Length; i++)
        {
            sample[i] = ranks[(int)((long)i * count / sample.Length)];
        }

        Array.Sort(sample);
        var pivot = sample[(int)((long)size * sample.Length / count)];
        var (below, ties) = (0, 0);
        foreach (var rank in ranks.AsSpan(0, count))
        {
            below += rank < pivot ? 1 : 0;
            ties += rank == pivot ? 1 : 0;
        }

        tieLimit = Math.Min(AllTies - 1, (pivot == Limit ? tieLimit : AllTies) * Math.Clamp(size - below, 0, ties) / ties);
        Limit = pivot;
    }

    private long Rank(int u, int v, long cost) => Math.Max(-1, tree.ReducedCost(u, v, cost));

    private bool Admits(int u, int v, long rank) => rank < Limit || (rank == Limit && Hash(u, v) < tieLimit);

    private long Hash(int u, int v) =>
        (long)(new SplitMix(salt + ((ulong)Math.Min(u, v) << 32) + (ulong)Math.Max(u, v)).NextBits() >> 32);
}
