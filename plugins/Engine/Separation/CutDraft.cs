using Workbench.Engine.Exact;

namespace Workbench.Engine.Separation;

/// <summary>The handle and the sets of a parity cut while they are being chosen.</summary>
internal sealed class CutDraft(Residue residue)
{
    private readonly ulong[] masks = new ulong[residue.VertexCount];
    private readonly Marks members = new(residue.VertexCount);

    public int Sets { get; private set; }

    /// <summary>Whether the count of all edges is one of the constraints.</summary>
    public bool CountsAll { get; set; }

    public ReadOnlySpan<int> Members => members.Items;

    public long Work { get; private set; }

    /// <summary>How far a vertex's degree lies from its nearer bound.</summary>
    public static double Weight(Support support, int vertex) => Math.Abs(support.Values[vertex] - NearerBound(support, vertex));

    /// <summary>That bound.</summary>
    public static int NearerBound(Support support, int vertex)
    {
        var (_, least, most, _) = support.Residue.Terminals[vertex];
        return most - support.Values[vertex] <= support.Values[vertex] - least + Support.Tolerance ? most : least;
    }

    public bool IsInHandle(int vertex) => masks[vertex] >= ParityCut.AtLeast;

    public bool IsInSet(int vertex, int set) => (masks[vertex] >> set & 1) != 0;

    /// <summary>Whether an odd number of the sets hold an edge.</summary>
    public bool IsOddBySets(int u, int v) => (ulong.PopCount(masks[u] & masks[v] & (ParityCut.AtLeast - 1)) % 2 == 1) != CountsAll;

    public void AddToHandle(Support support, int vertex)
    {
        members.Add(vertex);
        masks[vertex] |= NearerBound(support, vertex) == residue.Terminals[vertex].Most ? ParityCut.AtMost : ParityCut.AtLeast;
    }

    /// <summary>Adds a vertex to the set that <see cref="EndSet"/> will close.</summary>
    public void AddToSet(int vertex)
    {
        members.Add(vertex);
        masks[vertex] |= Sets < ParityCut.MostSets ? 1UL << Sets : 0;
    }

    public void EndSet() => Sets++;

    /// <summary>The cut whose teeth are the odd edges that the solution uses by more than half. It leaves the draft empty.</summary>
    public ParityCut? Finish(Support support)
    {
        var teeth = new List<int>();
        var scanned = CountsAll ? residue.VertexCount : members.Count;
        for (var place = 0; place < scanned; place++)
        {
            var u = CountsAll ? place : members[place];
            foreach (var (v, i) in support.Around[u])
            {
                var isFirstEnd = CountsAll ? u < v : !members.Has(v) || members.PlaceOf(v) > place;
                if (isFirstEnd && support.Shares[i] > 0.5 && (IsInHandle(u) != IsInHandle(v)) != IsOddBySets(u, v))
                {
                    teeth.Add(support.Edges[i]);
                    members.Add(u);
                    members.Add(v);
                }
            }
        }

        var cut = Sets <= ParityCut.MostSets ? ParityCut.Of(residue, members.Items, masks, CountsAll, [.. teeth]) : null;
        foreach (var v in members.Items)
        {
            masks[v] = 0;
        }

        Work += (residue.VertexCount / 4) + (30 * scanned);
        members.Clear();
        (Sets, CountsAll) = (0, false);
        return cut;
    }
}
