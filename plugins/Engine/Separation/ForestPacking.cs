using System.Runtime.CompilerServices;
using Workbench.Engine.Exact;
using Workbench.Toolkit;

namespace Workbench.Engine.Separation;

/// <summary>
/// Finds the sets of clusters that a solution spans or overfills, exactly. Each cluster can carry one unit of the loose edges at it. An
/// edge is packed once its ends can carry it and one unit more; where no shifting of loads makes that room, the clusters that the
/// shifts reached are such a set, the least one, and they go on as one.
/// </summary>
internal sealed class ForestPacking
{
    private const double Tolerance = 1e-7;
    private const double LeastExcess = 1e-4;
    private const double LeastShortfall = 0.01;

    // A set counts as spanned if its edges come within this of it.
    private const double Spanned = 1e-4;

    private readonly Support support;
    private readonly DisjointSets merged;
    private readonly double[] rooms;

    // Loose edge i has the ends 2i and 2i + 1. Each has a load, and the ends at a cluster form a ring behind a head.
    private readonly double[] loads;
    private readonly int[] next;
    private readonly int[] clusterAt;
    private readonly int[] cameBy;
    private readonly Marks reached;

    // The sets nest. The first are the clusters themselves.
    private readonly List<int[]> sets = [];
    private readonly List<int> around = [];
    private readonly List<double> excesses = [];
    private readonly int[] setOf;

    public ForestPacking(Support support)
    {
        var (clusters, ends) = (support.Clusters.Count, 2 * support.Loose.Length);
        (this.support, merged, rooms, loads) = (support, new DisjointSets(clusters), new double[clusters], new double[ends]);
        (next, cameBy, reached, setOf) = (new int[ends + clusters], new int[clusters], new Marks(clusters), new int[clusters]);
        for (var cluster = 0; cluster < clusters; cluster++)
        {
            (rooms[cluster], next[ends + cluster], setOf[cluster]) = (1, ends + cluster, Record([cluster], 0));
        }

        clusterAt = new int[ends];
        var (order, keys) = (new int[support.Loose.Length], new double[support.Loose.Length]);
        for (var i = 0; i < order.Length; i++)
        {
            (order[i], keys[i]) = (i, -support.Shares[support.Loose[i]]);
            (clusterAt[2 * i], clusterAt[(2 * i) + 1]) = support.LooseEnds[i];
        }

        Array.Sort(keys, order);
        foreach (var edge in order)
        {
            Pack(edge, support.Shares[support.Loose[edge]]);
        }
    }

    public long Work { get; private set; }

    /// <summary>The sets of two or more clusters that are spanned or overfilled.</summary>
    public List<int[]> Full => sets[support.Clusters.Count..];

    /// <summary>The sets that hold more than the sets inside them explain.</summary>
    public List<int[]> Overfilled()
    {
        var overfilled = new List<int[]>();
        for (var set = 0; set < sets.Count; set++)
        {
            if (excesses[set] > LeastExcess)
            {
                overfilled.Add(sets[set]);
            }
        }

        return overfilled;
    }

    /// <summary>
    /// Small sets that too few edges touch, so that the rest is overfilled. A cycle can move elsewhere at little cost, and what it
    /// leaves cut off cannot. Each cluster with room draws load from the largest one, and those that fail to are such a set.
    /// </summary>
    public List<int[]> Starved()
    {
        var (starved, sizes, richest) = (new List<int[]>(), new int[rooms.Length], merged.Find(0));
        for (var cluster = 0; cluster < rooms.Length; cluster++)
        {
            sizes[merged.Find(cluster)] += support.Clusters[cluster].Length;
            richest = sizes[merged.Find(cluster)] > sizes[richest] ? merged.Find(cluster) : richest;
        }

        var isRich = new bool[rooms.Length];
        for (var set = 0; set < sets.Count; set++)
        {
            isRich[merged.Find(sets[set][0])] |= excesses[set] > LeastExcess;
        }

        isRich[richest] = true;
        for (var cluster = 0; cluster < rooms.Length; cluster++)
        {
            if (merged.Find(cluster) == cluster && !isRich[cluster] && rooms[cluster] > LeastShortfall && !Draw(cluster, isRich))
            {
                var members = new List<int>();
                foreach (var other in reached.Items)
                {
                    members.AddRange(sets[setOf[other]]);
                    rooms[other] = 0;
                }

                starved.Add([.. members]);
            }
        }

        return starved;
    }

    /// <summary>Fills a cluster's room with load from rich ones, and says whether it could.</summary>
    private bool Draw(int cluster, bool[] isRich)
    {
        while (rooms[cluster] > LeastShortfall)
        {
            reached.Clear();
            reached.Add(cluster);
            var head = 0;
            for (; head < reached.Count && !isRich[reached[head]]; head++)
            {
                Spread(reached[head], 1);
            }

            if (head == reached.Count)
            {
                return false;
            }

            Shift(reached[head], 1, rooms[cluster], 1);
        }

        return true;
    }

    private void Pack(int edge, double share)
    {
        var (a, b) = support.LooseEnds[edge];
        var (u, v) = (merged.Find(a), merged.Find(b));
        if (u == v)
        {
            while (a != b)
            {
                (a, b) = (around[Math.Min(a, b)], Math.Max(a, b));
            }

            excesses[a] += share;
            return;
        }

        while (rooms[u] + rooms[v] < 1 + share + Spanned)
        {
            if (!MakeRoom(u, v, 1 + share + (2 * Spanned) - rooms[u] - rooms[v]))
            {
                Merge(1 + share - rooms[u] - rooms[v]);
                return;
            }
        }

        loads[2 * edge] = Math.Min(rooms[u], share);
        loads[(2 * edge) + 1] = share - loads[2 * edge];
        (rooms[u], rooms[v]) = (rooms[u] - loads[2 * edge], rooms[v] - loads[(2 * edge) + 1]);
        (next[2 * edge], next[loads.Length + u]) = (next[loads.Length + u], 2 * edge);
        (next[(2 * edge) + 1], next[loads.Length + v]) = (next[loads.Length + v], (2 * edge) + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ClusterAt(int end) => clusterAt[end] = merged.Find(clusterAt[end]);

    /// <summary>Shifts load from two clusters to the nearest ones with room, and says whether there was any.</summary>
    private bool MakeRoom(int u, int v, double wanted)
    {
        reached.Clear();
        reached.Add(u);
        reached.Add(v);
        var gained = 0.0;
        for (var head = 0; head < reached.Count && gained < wanted; head++)
        {
            var cluster = reached[head];
            gained += head > 1 && rooms[cluster] > Tolerance ? Shift(cluster, 0, Math.Min(wanted - gained, rooms[cluster]), 2) : 0;
            Spread(cluster, 0);
        }

        return gained > 0;
    }

    /// <summary>Reaches the clusters that one can shift load to, or with the side 1 draw it from.</summary>
    private void Spread(int cluster, int side)
    {
        for (var end = next[loads.Length + cluster]; end < loads.Length; end = next[end])
        {
            if (loads[end ^ side] > Tolerance && ClusterAt(end ^ 1) is var other && reached.Add(other))
            {
                cameBy[other] = end;
            }
        }

        Work += 12;
    }

    /// <summary>Moves load along the path by which a cluster was reached from one of the first few, as far as the path bears it.</summary>
    private double Shift(int target, int side, double amount, int starts)
    {
        var source = target;
        for (; reached.PlaceOf(source) >= starts; source = ClusterAt(cameBy[source]))
        {
            amount = Math.Min(amount, loads[cameBy[source] ^ side]);
        }

        if (amount <= Tolerance)
        {
            return 0;
        }

        amount = side == 0 ? amount : -amount;
        (rooms[target], rooms[source]) = (rooms[target] - amount, rooms[source] + amount);
        for (var cluster = target; cluster != source; cluster = ClusterAt(cameBy[cluster]))
        {
            (loads[cameBy[cluster]], loads[cameBy[cluster] ^ 1]) = (loads[cameBy[cluster]] - amount, loads[cameBy[cluster] ^ 1] + amount);
        }

        return amount;
    }

    private void Merge(double excess)
    {
        var members = new List<int>();
        foreach (var cluster in reached.Items)
        {
            members.AddRange(sets[setOf[cluster]]);
            around[setOf[cluster]] = sets.Count;
            merged.Join(reached[0], cluster);
        }

        // The new ring keeps only the ends whose edges leave the set.
        var root = merged.Find(reached[0]);
        var first = loads.Length + root;
        foreach (var cluster in reached.Items)
        {
            for (int end = next[loads.Length + cluster], following; end < loads.Length; end = following)
            {
                following = next[end];
                (next[end], first) = (first, ClusterAt(end ^ 1) == root ? first : end);
            }
        }

        (next[loads.Length + root], rooms[root], setOf[root]) = (first, 1, Record([.. members], excess));
        Work += members.Count;
    }

    private int Record(int[] members, double excess)
    {
        sets.Add(members);
        around.Add(-1);
        excesses.Add(excess);
        return sets.Count - 1;
    }
}
