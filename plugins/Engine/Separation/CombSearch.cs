using System.Runtime.InteropServices;
using Workbench.Engine.Exact;
using Workbench.Toolkit;

namespace Workbench.Engine.Separation;

/// <summary>
/// Finds the parity cuts that a solution breaks most, from its fractional edges alone. The variables are those edges, then the degrees
/// at their ends, the slacks of a family of sets, and one for the count of all edges. An edge used by more than half enters as 1 - x.
/// </summary>
internal sealed class CombSearch(Residue residue, ParityMatrix matrix, SetShaper shaper, CutDraft draft)
{
    private const int MostUses = 3;
    private const double Shake = 0.4;
    private const int MostBranchVertices = 30;

    private readonly Marks vertices = new(residue.VertexCount);
    private readonly Marks visited = new(residue.VertexCount);
    private readonly Marks parts = new(residue.Parts.Count);
    private readonly Marks doneParts = new(residue.Parts.Count);
    private readonly List<int> terms = [];

    public void Find(Support support, List<NearSet> sets, int passes, int most, ref SplitMix random, List<Constraint> found)
    {
        var weights = Weigh(support, sets);
        for (var pass = 0; pass < passes; pass++)
        {
            var keys = new double[weights.Length];
            for (var i = 0; i < keys.Length; i++)
            {
                keys[i] = -(weights[i] + 1e-4) * (1 + ((pass == 0 ? 1e-3 : Shake) * ((2 * random.NextDouble()) - 1)));
            }

            if (pass == 0)
            {
                matrix.Reset(weights, keys, vertices.Count + sets.Count + 1);
                AddEquations(support, sets, weights);
            }
            else
            {
                matrix.Reorder(keys);
            }

            matrix.FindLight();
        }

        matrix.Sums.Sort((a, b) => a.Cost.CompareTo(b.Cost));
        var uses = new int[support.Loose.Length + vertices.Count];
        foreach (var (variables, _) in matrix.Sums)
        {
            if (most > 0 && IsFresh(variables, uses, support.Loose.Length) && Derive(support, sets, variables) is { } cut)
            {
                found.Add(cut);
                most--;
            }
        }
    }

    /// <summary>Many sums differ little. One is passed over if most of its handle is in enough others.</summary>
    private static bool IsFresh(int[] variables, int[] uses, int firstDegree)
    {
        var (fresh, all) = (0, 0);
        foreach (var variable in variables)
        {
            if (variable >= firstDegree && variable < uses.Length)
            {
                (fresh, all) = (fresh + (uses[variable] < MostUses ? 1 : 0), all + 1);
            }
        }

        var isFresh = fresh > 0 || all == 0;
        foreach (var variable in isFresh ? variables : [])
        {
            if (variable < uses.Length)
            {
                uses[variable]++;
            }
        }

        return isFresh;
    }

    private double[] Weigh(Support support, List<NearSet> sets)
    {
        vertices.Clear();
        foreach (var i in support.Loose)
        {
            vertices.Add(support.Ends[i].U);
            vertices.Add(support.Ends[i].V);
        }

        var (weights, count) = (new double[support.Loose.Length + vertices.Count + sets.Count + 1], 0);
        foreach (var i in support.Loose)
        {
            weights[count++] = Math.Min(support.Shares[i], 1 - support.Shares[i]);
        }

        foreach (var v in vertices.Items)
        {
            weights[count++] = CutDraft.Weight(support, v);
        }

        foreach (var set in sets)
        {
            weights[count++] = set.Slack;
        }

        return weights;
    }

    private void AddEquations(Support support, List<NearSet> sets, double[] weights)
    {
        var (looseOf, variable) = (new int[support.Edges.Length], support.Loose.Length);
        for (var i = 0; i < support.Loose.Length; i++)
        {
            looseOf[support.Loose[i]] = i + 1;
        }

        foreach (var v in vertices.Items)
        {
            var constant = CutDraft.NearerBound(support, v);
            terms.Clear();
            foreach (var (_, i) in support.Around[v])
            {
                constant += looseOf[i] == 0 ? 1 : 0;
                if (looseOf[i] > 0)
                {
                    terms.Add(looseOf[i] - 1);
                }
            }

            Add(constant);
        }

        foreach (var set in sets)
        {
            terms.Clear();
            terms.AddRange(set.Edges);
            Add(set.Clusters.Length - 1);
        }

        terms.Clear();
        for (var i = 0; i < support.Loose.Length; i++)
        {
            terms.Add(i);
        }

        Add(support.Clusters.Count - 1);

        void Add(int constant)
        {
            foreach (var edge in terms)
            {
                constant += support.Shares[support.Loose[edge]] > 0.5 ? 1 : 0;
            }

            terms.Add(variable);
            if (weights[variable++] < ParityMatrix.MostWeight)
            {
                matrix.AddEquation(CollectionsMarshal.AsSpan(terms), constant % 2 == 1);
            }
        }
    }

    private ParityCut? Derive(Support support, List<NearSet> sets, int[] variables)
    {
        var (firstSet, chosen) = (support.Loose.Length + vertices.Count, new List<int[]>());
        foreach (var variable in variables)
        {
            if (variable == firstSet + sets.Count)
            {
                draft.CountsAll = true;
            }
            else if (variable >= firstSet)
            {
                chosen.Add(sets[variable - firstSet].Clusters);
            }
            else if (variable >= support.Loose.Length)
            {
                draft.AddToHandle(support, vertices[variable - support.Loose.Length]);
            }
        }

        if (chosen.Count <= ParityCut.MostSets)
        {
            AddSets(support, chosen);
            AddWholeBranches(support);
            CloseHandle(support);
        }

        return draft.Finish(support);
    }

    /// <summary>In a comb the outer sets are teeth, which are trimmed, and those just inside them are their two halves, which follow.</summary>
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
                        _ = support.Shares[i] == 1 && draft.IsOddBySets(u, v) && doneParts.Add(residue.Parts.Of[v]) && parts.Add(residue.Parts.Of[v]);
                    }
                }
            }

            if (parts.Count > 1 && draft.Sets < ParityCut.MostSets && (parts.Count > 2 || residue.Parts[parts[0]].Length + residue.Parts[parts[1]].Length > 2))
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
    private void CloseHandle(Support support)
    {
        visited.Clear();
        for (int place = 0, count = draft.Members.Length; place < count; place++)
        {
            foreach (var (start, _) in draft.IsInHandle(draft.Members[place]) ? support.Around[draft.Members[place]] : [])
            {
                var (first, inward, outward) = (visited.Count, 0, 0);
                _ = IsFree(support, start) && visited.Add(start);
                for (var head = first; head < visited.Count; head++)
                {
                    foreach (var (other, _) in support.Around[visited[head]])
                    {
                        var free = IsFree(support, other);
                        _ = free && visited.Add(other);
                        (inward, outward) = free ? (inward, outward) : draft.IsInHandle(other) ? (inward + 1, outward) : (inward, outward + 1);
                    }
                }

                foreach (var v in inward > outward && (inward > 1 || visited.Count - first <= MostBranchVertices) ? visited.Items[first..] : [])
                {
                    draft.AddToHandle(support, v);
                }
            }
        }
    }

    private bool IsFree(Support support, int vertex) => !vertices.Has(vertex) && CutDraft.Weight(support, vertex) < Support.Tolerance;
}
