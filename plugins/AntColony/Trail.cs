using Workbench.Toolkit;

namespace Workbench.Solvers.AntColony;

/// <summary>The pheromone on each edge, and the ranking of the edges by pheromone^alpha × (1 / (cost + epsilon))^beta.</summary>
/// <remarks>
/// Evaporation shrinks all the edges alike, which changes no choice. So the stored levels stay put and later deposits count for
/// more, and only the edges that got a deposit need a new place in the ranking.
/// </remarks>
internal sealed class Trail
{
    // With powers of at most 10, these keep every attraction positive and their sum finite.
    private const double RescaleAt = 1e9;
    private const double FaintestAttraction = 1e-300;

    private readonly WeightedEdge[] edges;
    private readonly ColonySettings settings;
    private readonly double unit;
    private readonly double[] levels;
    private readonly bool[] isChanged;
    private readonly Option[] changed;
    private int changedCount;
    private double inflation = 1;

    /// <summary>Lays the first pheromone on edges that come cheapest first. Cancellation leaves it unfit for use.</summary>
    public Trail(WeightedEdge[] edges, int vertexCount, ColonySettings settings, CancellationToken cancellation)
    {
        (this.edges, this.settings) = (edges, settings);
        unit = MeanTreeEdge(edges, vertexCount);
        (levels, isChanged, changed) = (new double[edges.Length], new bool[edges.Length], new Option[2 * vertexCount]);
        Array.Fill(levels, settings.Pheromone);
        Ranking = new Ranking(edges.Length);
        for (var edge = 0; edge < edges.Length; edge++)
        {
            if (cancellation.IsCancellationRequested)
            {
                return;
            }

            Ranking.Options[edge] = edge > 0 && edges[edge].Cost == edges[edge - 1].Cost
                ? new Option(edges[edge].U, edges[edge].V, edge, Ranking.Options[edge - 1].Attraction)
                : Rate(edge);
        }

        Ranking.Seal(edges.Length);
    }

    public Ranking Ranking { get; }

    public void Evaporate()
    {
        inflation /= 1 - settings.Rho;
        if (inflation > RescaleAt)
        {
            var shrink = Math.Pow(inflation, -settings.Alpha);
            foreach (ref var option in Ranking.Options.AsSpan())
            {
                levels[option.Edge] /= inflation;
                option = option with { Attraction = Math.Max(FaintestAttraction, option.Attraction * shrink) };
            }

            inflation = 1;
        }
    }

    /// <summary>Adds pheromone to the edges of a tree. At most two trees may do so before <see cref="Rerank"/>.</summary>
    public void Deposit(ReadOnlySpan<int> tree, double amount, long treeCost)
    {
        // A tree of free edges counts as one mean edge, which no other tree undercuts.
        var share = inflation * amount / Math.Max(1, treeCost / unit);
        foreach (var edge in tree)
        {
            levels[edge] += share;
            if (!isChanged[edge])
            {
                isChanged[edge] = true;
                changed[changedCount++] = new Option(0, 0, edge, 0);
            }
        }
    }

    /// <summary>Takes the changed edges out of the ranking and merges them back in at their new attraction.</summary>
    public void Rerank()
    {
        var options = Ranking.Options;
        var kept = options.Length;
        for (var i = options.Length - 1; i >= 0; i--)
        {
            if (!isChanged[options[i].Edge])
            {
                options[--kept] = options[i];
            }
        }

        var risen = changed.AsSpan(0, changedCount);
        foreach (ref var option in risen)
        {
            isChanged[option.Edge] = false;
            option = Rate(option.Edge);
        }

        risen.Sort(static (a, b) => a.Attraction != b.Attraction ? b.Attraction.CompareTo(a.Attraction) : a.Edge - b.Edge);
        for (int place = 0, next = 0; next < risen.Length; place++)
        {
            options[place] = kept < options.Length && Precedes(options[kept], risen[next]) ? options[kept++] : risen[next++];
        }

        changedCount = 0;
        Ranking.Seal(options.Length);
    }

    // Ties go by edge, so that where alpha is 0 a deposit does not change the order either.
    private static bool Precedes(in Option a, in Option b) =>
        a.Attraction > b.Attraction || (a.Attraction == b.Attraction && a.Edge < b.Edge);

    private static double MeanTreeEdge(WeightedEdge[] edges, int vertexCount)
    {
        var sets = new DisjointSets(vertexCount);
        long total = 0;
        for (int edge = 0, joined = 1; edge < edges.Length && joined < vertexCount; edge++)
        {
            if (sets.Join(edges[edge].U, edges[edge].V))
            {
                total += edges[edge].Cost;
                joined++;
            }
        }

        return total > 0 ? (double)total / (vertexCount - 1) : 1;
    }

    private Option Rate(int edge)
    {
        var (u, v, cost) = edges[edge];
        var attraction = Math.Pow(levels[edge], settings.Alpha) * Math.Pow((cost / unit) + settings.Epsilon, -settings.Beta);
        return new Option(u, v, edge, Math.Max(FaintestAttraction, attraction));
    }
}
