using Workbench.Engine.Exact;
using Workbench.Toolkit;

namespace Workbench.Engine.Separation;

/// <summary>Some clusters, the loose edges inside them, and how far those fall short of spanning them.</summary>
internal sealed record NearSet(int[] Clusters, int[] Edges, double Slack);

/// <summary>Sets of clusters that a solution nearly spans. They are the teeth of parity cuts, and candidates to branch on.</summary>
internal sealed class SetFamily(Support support)
{
    private const double MostSlack = 0.6;
    private const int MostGrowth = 20;

    private readonly HashSet<ulong> seen = [];
    private readonly Marks members = new(support.Clusters.Count);
    private readonly Marks rim = new(support.Clusters.Count);
    private readonly double[] pulls = new double[support.Clusters.Count];
    private readonly int[] ties = new int[support.Clusters.Count];
    private readonly List<int> inside = [];

    public List<NearSet> Sets { get; } = [];

    public long Work { get; private set; }

    public void AddClusters(ReadOnlySpan<int> clusters)
    {
        foreach (var cluster in clusters)
        {
            members.Add(cluster);
        }

        Keep();
        members.Clear();
    }

    /// <summary>Adds the sets that a constraint is made of, each widened to whole clusters.</summary>
    public void AddSetsOf(Constraint constraint)
    {
        var cut = constraint as ParityCut;
        for (var all = cut?.Sets ?? (constraint is SetTally ? 1UL : 0); all != 0; all &= all - 1)
        {
            foreach (var v in constraint.Members)
            {
                _ = (cut is null || (cut.SetsOf(v) & all & (~all + 1)) != 0) && members.Add(support.Clusters.Of[v]);
            }

            Work += constraint.Members.Length;
            Keep();
            members.Clear();
        }
    }

    /// <summary>Adds pairs of clusters, and the sets that grow from each cluster by taking the one most tied to them.</summary>
    public void Grow(ref SplitMix random)
    {
        for (var start = 0; start < support.Clusters.Count; start++)
        {
            var slack = -1.0;
            for (var cluster = start; cluster >= 0 && members.Count < MostGrowth && slack < 2; cluster = Nearest(ref random))
            {
                slack += 1 - pulls[cluster];
                Take(cluster);

                // A cluster that hangs on one edge says no more than that edge does.
                if (ties[cluster] > 1 && slack < MostSlack)
                {
                    Keep();
                }

                foreach (var other in members.Count == 1 ? rim.Items : [])
                {
                    if (ties[other] > 1 && other > start && members.Add(other))
                    {
                        Keep();
                        members.Remove(other);
                    }
                }
            }

            Forget(members);
            Forget(rim);
        }
    }

    /// <summary>Keeps only so many sets, those with least slack.</summary>
    public void Thin(int most)
    {
        if (Sets.Count > most)
        {
            Sets.Sort((a, b) => (a.Slack + (1e-3 * a.Clusters.Length)).CompareTo(b.Slack + (1e-3 * b.Clusters.Length)));
            Sets.RemoveRange(most, Sets.Count - most);
        }
    }

    private void Forget(Marks marks)
    {
        foreach (var cluster in marks.Items)
        {
            (pulls[cluster], ties[cluster]) = (0, 0);
        }

        marks.Clear();
    }

    private void Take(int cluster)
    {
        members.Add(cluster);
        if (rim.Has(cluster))
        {
            rim.Remove(cluster);
        }

        foreach (var (other, edge) in support.Between[cluster])
        {
            if (!members.Has(other))
            {
                rim.Add(other);
                (pulls[other], ties[other]) = (pulls[other] + support.Shares[support.Loose[edge]], ties[other] + 1);
            }
        }
    }

    private int Nearest(ref SplitMix random)
    {
        var (best, top) = (-1, 0.0);
        foreach (var cluster in rim.Items)
        {
            var pull = pulls[cluster] + (0.02 * random.NextDouble());
            (best, top) = pull > top ? (cluster, pull) : (best, top);
        }

        Work += 10 + (2 * rim.Count);
        return best;
    }

    private void Keep()
    {
        var signature = 0UL;
        foreach (var cluster in members.Items)
        {
            signature += new SplitMix((ulong)cluster).NextBits();
        }

        if (members.Count < 2 || members.Count == support.Clusters.Count || !seen.Add(signature))
        {
            return;
        }

        double slack = members.Count - 1;
        inside.Clear();
        foreach (var cluster in members.Items)
        {
            foreach (var (other, edge) in support.Between[cluster])
            {
                if (cluster < other && members.Has(other))
                {
                    inside.Add(edge);
                    slack -= support.Shares[support.Loose[edge]];
                }
            }
        }

        Work += 20 + (10 * members.Count);
        if (slack < MostSlack && inside.Count > 1)
        {
            Sets.Add(new NearSet(members.Items.ToArray(), [.. inside], Math.Max(0, slack)));
        }
    }
}
