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

    // Each pass after the first eliminates in an order whose weights are off by up to this share.
    private const double Shake = 0.4;

    private readonly Marks vertices = new(residue.VertexCount);
    private readonly CombShape shape = new(residue, shaper, draft);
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
            shape.Complete(support, chosen, vertices);
        }

        return draft.Finish(support);
    }
}
