using System.Runtime.InteropServices;
using Workbench.Engine.Exact;
using Workbench.Engine.Linear;

namespace Workbench.Engine.Separation;

/// <summary>
/// Finds the parity cuts that are dearest to get round. Among ties, a small cut only moves a half edge on to the next place. So this
/// search takes in the unused edges too, and eliminates them cheapest first: what is left cannot be mended at less than their cost.
/// The variables are the core's columns, then the slacks of its subtour constraints, and one for the count of all edges.
/// </summary>
internal sealed class FaceSearch(Residue residue, ParityMatrix matrix, CutDraft draft)
{
    private const long MostBits = 1 << 28;

    // The share of its reduced cost that an edge or a degree keeps from earlier rounds. One basis alone has many that are 0 by chance.
    private const double Memory = 0.6;

    private readonly double[] recentCosts = new double[residue.VertexCount + residue.Ends.Length];
    private readonly List<int> terms = [];

    public long Work { get; private set; }

    public void Find(Support support, LinearBound bound, int most, List<Constraint> found)
    {
        var (formulation, k) = (bound.Formulation, residue.VertexCount);
        var (columns, sets) = (formulation.Columns.Length, new List<int>());
        for (var i = 0; i < formulation.Count; i++)
        {
            if (formulation.Actives[i] is { Constraint: SetTally, Side: 0 } && formulation.Rows[formulation.Equations + i].Binds)
            {
                sets.Add(i);
            }
        }

        var (weights, keys) = (new double[columns + sets.Count + 1], new double[columns + sets.Count + 1]);
        if ((long)weights.Length * (k + sets.Count) > MostBits)
        {
            return;
        }

        for (var j = 0; j < columns; j++)
        {
            ref var recent = ref recentCosts[support.Core.Lasting(j)];
            recent = (Memory * recent) + Math.Abs(FixedPoint.ToDouble(bound.Simplex.ReducedCost(j)));
            weights[j] = j < k ? CutDraft.Weight(support, j) : Math.Max(0, Math.Min(support.Values[j], 1 - support.Values[j]));
            var isFixed = formulation.Columns[j].Lower == formulation.Columns[j].Upper;
            keys[j] = weights[j] > Support.Tolerance ? -weights[j] : isFixed ? double.MaxValue : recent;
        }

        for (var i = 0; i < sets.Count; i++)
        {
            keys[columns + i] = 2 * FixedPoint.ToDouble(formulation.Rows[formulation.Equations + sets[i]].Multiplier) / (1 - Memory);
        }

        keys[^1] = double.MaxValue;
        matrix.Reset(weights, keys, k + sets.Count + 1);
        AddEquations(support, formulation, sets);
        matrix.FindLasting();
        matrix.Sums.Sort((a, b) => a.Cost.CompareTo(b.Cost));
        foreach (var (variables, _) in matrix.Sums.Count > most ? matrix.Sums[..most] : matrix.Sums)
        {
            if (Derive(support, formulation, sets, variables) is { } cut)
            {
                found.Add(cut);
            }
        }
    }

    private void AddEquations(Support support, Formulation formulation, List<int> sets)
    {
        var (k, core) = (residue.VertexCount, support.Core);
        for (var v = 0; v < k; v++)
        {
            foreach (var (_, place) in core.Around[v])
            {
                terms.Add(k + place);
            }

            Add(v, CutDraft.NearerBound(support, v));
        }

        for (var i = 0; i < sets.Count; i++)
        {
            var set = (SetTally)formulation.Actives[sets[i]].Constraint;
            foreach (var u in set.Members)
            {
                foreach (var (v, place) in core.Around[u])
                {
                    if (u < v && set.Has(v))
                    {
                        terms.Add(k + place);
                    }
                }
            }

            Add(formulation.Columns.Length + i, set.Limit);
        }

        for (var place = 0; place < core.Edges.Length; place++)
        {
            terms.Add(k + place);
        }

        Add(formulation.Columns.Length + sets.Count, residue.EdgesNeeded);

        void Add(int slack, int constant)
        {
            foreach (var column in terms)
            {
                constant += support.Values[column] > 0.5 ? 1 : 0;
            }

            terms.Add(slack);
            matrix.AddEquation(CollectionsMarshal.AsSpan(terms), constant % 2 == 1);
            Work += 6 * terms.Count;
            terms.Clear();
        }
    }

    private ParityCut? Derive(Support support, Formulation formulation, List<int> sets, int[] variables)
    {
        foreach (var variable in variables)
        {
            var set = variable - formulation.Columns.Length;
            if (variable < residue.VertexCount)
            {
                draft.AddToHandle(support, variable);
            }
            else if (set == sets.Count)
            {
                draft.CountsAll = true;
            }
            else if (set >= 0)
            {
                Array.ForEach(formulation.Actives[sets[set]].Constraint.Members, draft.AddToSet);
                draft.EndSet();
            }
        }

        return draft.Finish(support);
    }
}
