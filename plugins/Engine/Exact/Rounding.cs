using Workbench.Engine.Separation;
using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>
/// Makes trees of a search's solutions, in two ways. It repairs the nearest spanning tree, and it searches among the edges on which
/// the solution and the incumbent disagree. Each has a share of the search's work, and more while it succeeds.
/// </summary>
internal sealed class Rounding(Setup setup, AnytimeSearch anytime, ulong seed)
{
    private const double RepairShare = 0.1;
    private const double SearchShare = 0.2;
    private const int SearchWorkPerVertex = 3000;

    // A quick proof never waits for either.
    private const long FirstDue = 500_000;

    private SplitMix random = new(seed);
    private double repairDue = FirstDue;
    private double searchDue = FirstDue;

    public void Try(Support support, long work)
    {
        var before = setup.Incumbent.Cost;
        if (work > repairDue && NearestTree(support) is { } tree)
        {
            var spent = Search.WorkPerCredit * anytime.Follow(tree);
            (repairDue, before) = (work + (setup.Incumbent.Cost < before ? 0 : spent / RepairShare), setup.Incumbent.Cost);
        }

        if (work > searchDue && setup.Incumbent is { Tree: { } best, IsProved: false })
        {
            var spent = Search.WorkPerCredit * SearchDisagreement(support, best);
            searchDue = work + (setup.Incumbent.Cost < before ? 0 : spent / SearchShare);
        }
    }

    /// <summary>It may pass some limits, but keeps every leaf a leaf. Null means that the core's edges hold no such tree.</summary>
    private Edge[]? NearestTree(Support support)
    {
        var (residue, k, edges) = (support.Residue, support.Residue.VertexCount, support.Core.Edges[..]);
        var keys = new double[edges.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            var share = support.Values[k + i];
            keys[i] = share > Support.Tolerance ? -share * (1 + (0.2 * random.NextDouble())) : residue.Key(edges[i]);
        }

        Array.Sort(keys, edges);
        var (joined, degrees, chosen) = (new DisjointSets(residue.Parts.Count), new int[k], new List<int>());

        // First come the solution's own edges within the limits.
        for (var pass = 0; pass < 2; pass++)
        {
            for (var i = 0; i < edges.Length && (pass > 0 || keys[i] < 0); i++)
            {
                var (u, v) = residue.Ends[edges[i]];
                if (HasRoom(u, pass) && HasRoom(v, pass) && joined.Join(residue.Parts.Of[u], residue.Parts.Of[v]))
                {
                    (degrees[u], degrees[v]) = (degrees[u] + 1, degrees[v] + 1);
                    chosen.Add(edges[i]);
                }
            }
        }

        return chosen.Count == residue.EdgesNeeded ? residue.Complete([.. chosen]) : null;

        bool HasRoom(int v, int pass) =>
            degrees[v] < residue.Terminals[v].Most || (pass > 0 && setup.Instance.Limits[residue.Terminals[v].Vertex] > 1);
    }

    private long SearchDisagreement(Support support, Edge[] best)
    {
        var (residue, inBest) = (support.Residue, new Incidence(best.Length + 1, best));
        var (kept, open) = (new List<WeightedEdge>(residue.Built), new List<WeightedEdge>());
        for (var i = 0; i < support.Core.Edges.Length; i++)
        {
            var (u, v) = residue.Original(support.Core.Edges[i]);
            var isAgreed = support.Values[residue.VertexCount + i] > 1 - Support.Tolerance && inBest.Between(u, v) >= 0;
            (isAgreed ? kept : open).Add(new WeightedEdge(u, v, setup.Instance.Cost(u, v)));
        }

        var mostWork = (long)SearchWorkPerVertex * residue.VertexCount;
        return Neighbourhoods.Solve(setup, [.. kept, .. open], kept.Count, anytime.Root.Prices(), mostWork, random.NextBits()).Work;
    }
}
