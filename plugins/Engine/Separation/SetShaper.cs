using Workbench.Engine.Exact;
using Workbench.Engine.Linear;

namespace Workbench.Engine.Separation;

/// <summary>Turns a set of clusters into the parts that matter: a smaller set gives a sparser and a stronger constraint.</summary>
internal sealed class SetShaper(Residue residue)
{
    private const double LeastExcess = 1e-4;
    private const double NearPerVertex = 0.4;

    private readonly Marks parts = new(residue.Parts.Count);
    private readonly Marks loosened = new(residue.Parts.Count);
    private readonly double[] shares = new double[residue.Parts.Count];
    private readonly int[] counts = new int[residue.Parts.Count];

    // Many of one solution's cuts use the same few large sets.
    private readonly Dictionary<int[], int[]> trimmed = [];

    // The solution's edges, and those that are nearest to entering it.
    private Incidence likely = null!;
    private double[] likelyShares = [];

    public long Work { get; private set; }

    /// <summary>Takes note of a new solution. A set that leaves out the end of a likely edge is soon got round by that edge.</summary>
    public void Prepare(Support support, Simplex simplex)
    {
        var (k, edges) = (residue.VertexCount, support.Core.Edges[..]);
        var keys = new double[edges.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            var share = support.Values[k + i];
            keys[i] = share > Support.Tolerance ? -share : Math.Max(0, FixedPoint.ToDouble(simplex.ReducedCost(k + i)));
        }

        Array.Sort(keys, edges);
        var count = Math.Min(keys.Length, support.Edges.Length + (int)(NearPerVertex * k));
        while (count < keys.Length && keys[count] < 0.01)
        {
            count++;
        }

        var ends = new Edge[count];
        for (var i = 0; i < count; i++)
        {
            (ends[i], keys[i]) = (residue.Ends[edges[i]], Math.Max(0, -keys[i]));
        }

        (likely, likelyShares) = (new Incidence(k, ends), keys);
        trimmed.Clear();
        Work += 40 * edges.Length;
    }

    /// <summary>The parts of some clusters, less the branches that hang on the others by one whole edge.</summary>
    public ReadOnlySpan<int> Trimmed(Support support, int[] clusters)
    {
        if (!trimmed.TryGetValue(clusters, out var kept))
        {
            Peel(support, clusters, anyShares: false);
            trimmed[clusters] = kept = parts.Items.ToArray();
        }

        Work += 4 * kept.Length;
        return kept;
    }

    /// <summary>Adds the subtour constraint of all parts but those of some clusters.</summary>
    public void AddRest(Support support, ReadOnlySpan<int> clusters, List<Constraint> found)
    {
        parts.Clear();
        for (var part = 0; part < residue.Parts.Count; part++)
        {
            var v = residue.Parts[part][0];
            _ = !clusters.Contains(support.Clusters.Of[v]) && !residue.IsLeaf(v) && parts.Add(part);
        }

        Work += 10 * residue.Parts.Count;
        if (parts.Count > 1)
        {
            found.Add(SetTally.Subtour(residue, parts.Items));
        }
    }

    /// <summary>Adds the subtour constraints that are broken by the blocks of an overfilled set.</summary>
    public void AddSubtours(Support support, ReadOnlySpan<int> clusters, List<Constraint> found)
    {
        Peel(support, clusters, anyShares: true);
        var (ends, used, count) = (new Edge[likelyShares.Length], new double[likelyShares.Length], 0);
        foreach (var part in parts.Items)
        {
            foreach (var u in residue.Parts[part])
            {
                foreach (var (v, i) in likely[u])
                {
                    if (u < v && parts.Has(residue.Parts.Of[v]))
                    {
                        (ends[count], used[count++]) = (new Edge(parts.PlaceOf(part), parts.PlaceOf(residue.Parts.Of[v])), likelyShares[i]);
                    }
                }
            }
        }

        var blocks = new Incidence(parts.Count, ends.AsSpan(0, count)).Blocks();
        for (var block = 0; block < blocks.Count; block++)
        {
            var inside = 0.0;
            foreach (var edge in blocks[block])
            {
                loosened.Add(parts[ends[edge].U]);
                loosened.Add(parts[ends[edge].V]);
                inside += used[edge];
            }

            if (inside > loosened.Count - 1 + LeastExcess)
            {
                found.Add(SetTally.Subtour(residue, loosened.Items));
            }

            loosened.Clear();
        }

        Work += ends.Length + (20 * count);
    }

    /// <summary>A part that has no more than one unit of edges inside a set only adds to its slack.</summary>
    private void Peel(Support support, ReadOnlySpan<int> clusters, bool anyShares)
    {
        parts.Clear();
        foreach (var cluster in clusters)
        {
            foreach (var v in support.Clusters[cluster])
            {
                parts.Add(residue.Parts.Of[v]);
                (shares[residue.Parts.Of[v]], counts[residue.Parts.Of[v]]) = (0, 0);
            }
        }

        Work += 20 * parts.Count;
        foreach (var part in parts.Items)
        {
            Tell(part, 1, anyShares);
        }

        while (loosened.Count > 0)
        {
            var part = loosened[loosened.Count - 1];
            loosened.Remove(part);
            if ((anyShares && shares[part] < 1 - Support.Tolerance) || (counts[part] == 1 && shares[part] > 1 - Support.Tolerance))
            {
                parts.Remove(part);
                Tell(part, -1, anyShares);
            }
        }
    }

    /// <summary>Tells a part's neighbours in the set that it has come, or with the sign -1 gone.</summary>
    private void Tell(int part, int sign, bool withUnused)
    {
        foreach (var u in residue.Parts[part])
        {
            foreach (var (v, i) in likely[u])
            {
                if (residue.Parts.Of[v] is var other && parts.Has(other) && (withUnused || likelyShares[i] > 0))
                {
                    (shares[other], counts[other]) = (shares[other] + (sign * likelyShares[i]), counts[other] + sign);
                    loosened.Add(other);
                }
            }
        }
    }
}
