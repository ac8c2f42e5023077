using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine.Local;

/// <summary>
/// The few edges at each vertex that a good tree is likely to use. They are ranked by Helsgaun's α: how much dearer the minimum
/// spanning tree under the prices gets when it must hold the edge.
/// </summary>
internal sealed class Candidates
{
    /// <summary>The most candidates that a vertex has.</summary>
    public const int Width = 10;

    private const int AlwaysKept = 5;
    private const int Nearest = 12;

    private readonly Candidate[] table;
    private readonly int[] counts;
    private readonly Bottlenecks bottlenecks;

    /// <summary>Chooses among each vertex's nearest under the prices, the minimum tree under them, and some known edges.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Candidates(Proximity proximity, long[] prices, Edge[] minimumTree, IEnumerable<Edge> known, CancellationToken cancellation)
    {
        var (instance, n) = (proximity.Instance, prices.Length);
        (table, counts, Prices) = (new Candidate[n * Width], new int[n], prices);
        bottlenecks = new Bottlenecks(minimumTree, [.. minimumTree.Select(e => Weight(e.U, e.V, instance.Cost(e.U, e.V)))]);
        var alphas = new long[table.Length];

        void Offer(int u, int v, long cost)
        {
            cancellation.ThrowIfCancellationRequested();
            var alpha = Alpha(u, v, cost);
            Insert(u, new Candidate(v, cost), alpha, alphas);
            Insert(v, new Candidate(u, cost), alpha, alphas);
        }

        foreach (var (u, v) in minimumTree.Concat(known))
        {
            Offer(u, v, instance.Cost(u, v));
        }

        proximity.Reset(prices);
        var nearest = new Shortlist(Nearest);
        foreach (var u in proximity.Order)
        {
            proximity.Find(u, nearest);
            for (var i = 0; i < nearest.Keys.Length; i++)
            {
                Offer(u, nearest.Vertices[i], (nearest.Keys[i] - prices[nearest.Vertices[i]]) >> Proximity.TickBits);
            }
        }

        Trim(alphas);
    }

    /// <summary>The prices that ranked them, in ticks.</summary>
    public long[] Prices { get; }

    public ReadOnlySpan<Candidate> Of(int v) => table.AsSpan(v * Width, counts[v]);

    public bool Has(int u, int v)
    {
        foreach (var candidate in Of(u))
        {
            if (candidate.Vertex == v)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Every candidate edge once.</summary>
    public IEnumerable<Edge> Edges()
    {
        for (var u = 0; u < counts.Length; u++)
        {
            for (var i = 0; i < counts[u]; i++)
            {
                var v = table[(u * Width) + i].Vertex;
                if (u < v || !Has(v, u))
                {
                    yield return new Edge(u, v);
                }
            }
        }
    }

    /// <summary>Beyond its first few, a vertex keeps the candidates that are better than the typical vertex's next one.</summary>
    private void Trim(long[] alphas)
    {
        long[] next =
            [.. Enumerable.Range(0, counts.Length).Where(v => counts[v] > AlwaysKept).Select(v => alphas[(v * Width) + AlwaysKept])];
        Array.Sort(next);
        for (var v = 0; v < counts.Length; v++)
        {
            while (counts[v] > AlwaysKept && alphas[(v * Width) + counts[v] - 1] > next[next.Length / 2])
            {
                counts[v]--;
            }
        }
    }

    /// <summary>How much an edge adds to the Lagrangian cost of a tree that holds it, at least, in ticks.</summary>
    public long Alpha(int u, int v, long cost) => Weight(u, v, cost) - bottlenecks.Between(u, v);

    private long Weight(int u, int v, long cost) => (cost << Proximity.TickBits) + Prices[u] + Prices[v];

    private void Insert(int u, Candidate candidate, long alpha, long[] alphas)
    {
        var (first, last) = (u * Width, (u * Width) + Width - 1);
        if ((counts[u] == Width && alpha >= alphas[last]) || Has(u, candidate.Vertex))
        {
            return;
        }

        var place = counts[u] < Width ? first + counts[u]++ : last;
        for (; place > first && alphas[place - 1] > alpha; place--)
        {
            (table[place], alphas[place]) = (table[place - 1], alphas[place - 1]);
        }

        (table[place], alphas[place]) = (candidate, alpha);
    }
}
