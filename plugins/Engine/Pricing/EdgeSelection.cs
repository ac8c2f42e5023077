using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Collects the edges of least reduced cost in the whole instance. Whenever it fills up it lowers its limit, and it thins the ties
/// at the limit by a hash, so that they are a fair sample.
/// </summary>
internal sealed class EdgeSelection : EdgeSink
{
    public const int MostSize = 640_000;

    private const int Samples = 127;
    private const long AllTies = 1L << 32;

    private readonly Ports ports;
    private readonly int size;
    private readonly ulong salt;
    private readonly WeightedEdge[] edges;
    private readonly long[] ranks;
    private long tieLimit = AllTies;
    private int count;

    public EdgeSelection(Ports ports, int size, long limit, ulong salt)
    {
        (this.ports, this.size, Limit, this.salt) = (ports, size, limit, salt);
        (edges, ranks) = (new WeightedEdge[2 * size], new long[2 * size]);
    }

    /// <summary>Every offered edge whose reduced cost is at most this was kept.</summary>
    public long CompleteUpTo => tieLimit == AllTies ? Limit : Limit - 1;

    public ReadOnlySpan<WeightedEdge> Edges => edges.AsSpan(0, count);

    public override void Offer(int from, int to, long cost, long reducedCost)
    {
        // An edge between two open vertices comes from both.
        if ((to < from || !ports.IsOpen[from]) && Admits(from, to, reducedCost))
        {
            (edges[count], ranks[count++]) = (new WeightedEdge(from, to, cost), reducedCost);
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

    private bool Admits(int u, int v, long rank) => rank < Limit || (rank == Limit && Hash(u, v) < tieLimit);

    private long Hash(int u, int v) =>
        (long)(new SplitMix(salt + ((ulong)Math.Min(u, v) << 32) + (ulong)Math.Max(u, v)).NextBits() >> 32);
}
