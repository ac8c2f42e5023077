using Workbench.Engine.Exact;

namespace Workbench.Engine.Separation;

/// <summary>
/// Settles what a sum over the fractional edges leaves open: where the vertices with only whole edges go. No choice changes how far
/// the solution breaks the cut, but the right ones make it a comb, which cuts off most else.
/// </summary>
internal sealed class CombShape(Residue residue, SetShaper shaper, CutDraft draft)
{
    private const int MostBranchVertices = 30;

    private readonly Marks visited = new(residue.VertexCount);
    private readonly Marks parts = new(residue.Parts.Count);
    private readonly Marks doneParts = new(residue.Parts.Count);

    /// <summary>Adds sets of clusters to a draft whose handle is known among the vertices that have fractional edges.</summary>
    public void Complete(Support support, List<int[]> sets, Marks fractional)
    {
        AddSets(support, sets);
        AddWholeBranches(support);
        CloseHandle(support, fractional);
    }

    /// <summary>
    /// In a comb the outer sets are teeth, which are trimmed, and those just inside them are their two halves, which follow.
    /// </summary>
    private void AddSets(Support support, List<int[]> chosen)
    {
        chosen.Sort((a, b) => b.Length.CompareTo(a.Length));
        var (owners, isTooth) = (new int[chosen.Count == 0 ? 0 : support.Clusters.Count], new bool[chosen.Count + 1]);
        isTooth[0] = draft.CountsAll;
        foreach (var clusters in chosen)
        {
            var (owner, nested) = (owners[clusters[0]], true);
            foreach (var cluster in clusters)
            {
                (nested, owners[cluster]) = (nested && owners[cluster] == owner, draft.Sets + 1);
            }

            isTooth[draft.Sets + 1] = !nested || !isTooth[owner];
            foreach (var part in isTooth[draft.Sets + 1] ? shaper.Trimmed(support, clusters) : [])
            {
                AddPart(part);
            }

            foreach (var cluster in isTooth[draft.Sets + 1] ? [] : clusters)
            {
                foreach (var v in support.Clusters[cluster])
                {
                    if (owner == 0 || draft.IsInSet(v, owner - 1))
                    {
                        draft.AddToSet(v);
                    }
                }
            }

            draft.EndSet();
        }
    }

    private void AddPart(int part)
    {
        foreach (var v in residue.Parts[part])
        {
            draft.AddToSet(v);
        }
    }

    /// <summary>Whole edges that the sets leave odd would each be a tooth. Where several hang together, one more set does better.</summary>
    private void AddWholeBranches(Support support)
    {
        doneParts.Clear();
        for (int place = 0, count = draft.CountsAll ? residue.VertexCount : draft.Members.Length; place < count; place++)
        {
            var start = residue.Parts.Of[draft.CountsAll ? place : draft.Members[place]];
            parts.Clear();
            _ = doneParts.Add(start) && parts.Add(start);
            for (var head = 0; head < parts.Count; head++)
            {
                foreach (var u in residue.Parts[parts[head]])
                {
                    foreach (var (v, i) in support.Around[u])
                    {
                        if (support.Shares[i] == 1 && draft.IsOddBySets(u, v) && doneParts.Add(residue.Parts.Of[v]))
                        {
                            parts.Add(residue.Parts.Of[v]);
                        }
                    }
                }
            }

            var isOneEdge = parts.Count == 2 && residue.Parts[parts[0]].Length + residue.Parts[parts[1]].Length == 2;
            if (parts.Count > 1 && !isOneEdge && draft.Sets < ParityCut.MostSets)
            {
                foreach (var part in parts.Items)
                {
                    AddPart(part);
                }

                draft.EndSet();
            }
        }
    }

    /// <summary>A stretch of vertices with only whole edges joins the handle if that leaves fewer teeth.</summary>
    private void CloseHandle(Support support, Marks fractional)
    {
        visited.Clear();
        for (int place = 0, count = draft.Members.Length; place < count; place++)
        {
            foreach (var (start, _) in draft.IsInHandle(draft.Members[place]) ? support.Around[draft.Members[place]] : [])
            {
                var (first, inward, outward) = (visited.Count, 0, 0);
                _ = IsFree(start) && visited.Add(start);
                for (var head = first; head < visited.Count; head++)
                {
                    foreach (var (other, _) in support.Around[visited[head]])
                    {
                        var free = IsFree(other);
                        _ = free && visited.Add(other);
                        inward += !free && draft.IsInHandle(other) ? 1 : 0;
                        outward += !free && !draft.IsInHandle(other) ? 1 : 0;
                    }
                }

                var joins = inward > outward && (inward > 1 || visited.Count - first <= MostBranchVertices);
                foreach (var v in joins ? visited.Items[first..] : [])
                {
                    draft.AddToHandle(support, v);
                }
            }
        }

        bool IsFree(int vertex) => !fractional.Has(vertex) && CutDraft.Weight(support, vertex) < Support.Tolerance;
    }
}
