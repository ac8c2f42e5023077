using Workbench.Toolkit;

namespace Workbench.Solvers.AntColony;

/// <summary>Builds one tree after another by the colony's transition rule.</summary>
/// <remarks>
/// The ant never lists its candidates. The most attractive one is the first in the ranking that the forest admits, and the search
/// for it resumes where it last stopped. The roulette spins over the rest of the ranking until it lands on a candidate, which
/// gives each the same chance as a roulette of the candidates alone.
/// </remarks>
internal sealed class Ant(Instance instance, WeightedEdge[] edges, ulong seed, CancellationToken cancellation)
{
    // A spin takes about as long as sifting this many options. Once the misses have cost as much as a sifting, the ant sifts.
    private const int OptionsPerSpin = 16;

    private readonly Forest forest = new(instance.Limits);
    private readonly Ranking sifted = new(edges.Length);
    private readonly int[] tree = new int[instance.VertexCount - 1];
    private SplitMix random = new(seed);

    /// <summary>The last tree, as places in the array of edges.</summary>
    public ReadOnlySpan<int> Tree => tree;

    /// <summary>Gives the cost of a new tree, or <see cref="Instance.NoEdge"/> at a dead end or once cancelled.</summary>
    public long Build(Ranking all, double q0) => Build(all, q0, blind: false);

    /// <summary>The same, but every candidate is as likely as any other.</summary>
    public long BuildBlindly(Ranking all) => Build(all, 0, blind: true);

    private long Build(Ranking all, double q0, bool blind)
    {
        var (forest, ranking, first, misses, cost) = (this.forest, all, 0, 0, 0L);
        forest.Clear();
        for (var step = 0; step < tree.Length; step++)
        {
            if (forest.ReadmitsEdges)
            {
                (ranking, first) = (all, 0);
            }

            var place = first = FirstAdmitted(ranking, first);
            if (first == ranking.Count || cancellation.IsCancellationRequested)
            {
                return Instance.NoEdge;
            }

            if (random.NextDouble() >= q0)
            {
                while (!TrySpin(ranking, first, blind, out place))
                {
                    if (++misses * OptionsPerSpin > ranking.Count - first)
                    {
                        (ranking, first, misses) = (Sift(ranking, first), 0, 0);
                    }
                }
            }

            var (u, v, edge, _) = ranking.Options[place];
            forest.Join(u, v);
            tree[step] = edge;
            cost += edges[edge].Cost;
        }

        return cost;
    }

    private int FirstAdmitted(Ranking ranking, int place)
    {
        var forest = this.forest;
        var options = ranking.Options.AsSpan(0, ranking.Count);
        while ((uint)place < (uint)options.Length && !forest.Admits(options[place].U, options[place].V))
        {
            place++;
        }

        return place;
    }

    private bool TrySpin(Ranking ranking, int first, bool blind, out int place)
    {
        place = blind ? first + random.Next(ranking.Count - first) : ranking.Spin(first, random.NextDouble());
        return forest.Admits(ranking.Options[place].U, ranking.Options[place].V);
    }

    // Copies the options that are still admitted to the ant's own ranking, which may be the one that it reads from.
    private Ranking Sift(Ranking ranking, int first)
    {
        var (forest, kept, count) = (this.forest, sifted.Options, 0);
        foreach (ref readonly var option in ranking.Options.AsSpan(first, ranking.Count - first))
        {
            if (forest.Admits(option.U, option.V))
            {
                kept[count++] = option;
            }
        }

        sifted.Seal(count);
        return sifted;
    }
}
