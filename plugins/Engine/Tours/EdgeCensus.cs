using System.Runtime.InteropServices;

namespace Workbench.Engine;

/// <summary>How many tours of a population hold each edge. The entropy of those shares measures its variety.</summary>
internal sealed class EdgeCensus
{
    private readonly Dictionary<int, int> counts = [];
    private readonly double[] terms;
    private readonly int cities;

    public EdgeCensus(int cities, int mostTours)
    {
        (this.cities, terms) = (cities, new double[mostTours + 1]);
        for (var count = 1; count <= mostTours; count++)
        {
            terms[count] = -count * Math.Log((double)count / mostTours);
        }
    }

    public void Add(Tour tour)
    {
        for (var slot = 0; slot < tour.Links.Length; slot++)
        {
            Count(slot / 2, tour.Links[slot], 1);
        }
    }

    /// <summary>Takes in a child's changes, or with a sign of -1 takes them back. Returns the entropy that this gains.</summary>
    public double Apply(ReadOnlySpan<LinkChange> changes, int sign)
    {
        var gain = 0.0;
        for (var i = 0; i < changes.Length; i++)
        {
            var (slot, old, next) = changes[sign > 0 ? i : changes.Length - 1 - i];
            gain += Count(slot / 2, old, -sign) + Count(slot / 2, next, sign);
        }

        return gain;
    }

    // An edge is counted at its lower end.
    private double Count(int u, int v, int change)
    {
        if (u > v)
        {
            return 0;
        }

        ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, (u * cities) + v, out _);
        count += change;
        return terms[count] - terms[count - change];
    }
}
