using Workbench.Engine.Exact;
using Workbench.Engine.Linear;
using Workbench.Toolkit;

namespace Workbench.Engine.Separation;

/// <summary>
/// The subtour constraints that would prove most under a solution's own prices. A cycle that is cut off by itself soon forms again
/// nearby, and these sets hold all the places where it could do so cheaply.
/// </summary>
internal sealed class LevelSets(Residue residue)
{
    private readonly double[] keys = new double[residue.Ends.Length];
    private readonly bool[] isInTree = new bool[residue.Ends.Length];

    public long Work { get; private set; }

    public void AddBroken(Support support, LinearBound bound, List<Constraint> found)
    {
        var order = SortByKey(support, bound);
        var joined = new DisjointSets(residue.Parts.Count);
        foreach (var edge in order)
        {
            isInTree[edge] = joined.Join(residue.Parts.Of[residue.Ends[edge].U], residue.Parts.Of[residue.Ends[edge].V]);
        }

        foreach (var (subtour, _, _, _) in new NestedBlocks(residue, keys, isInTree, tie: 0.001).Find(order))
        {
            double excess = -subtour.Limit;
            foreach (var u in subtour.Members)
            {
                foreach (var (v, i) in support.Around[u])
                {
                    excess += u < v && subtour.Has(v) ? support.Shares[i] : 0;
                }
            }

            Work += 20 * subtour.Members.Length;
            if (excess > 0.01)
            {
                found.Add(subtour);
            }
        }

        foreach (var edge in order)
        {
            isInTree[edge] = false;
        }
    }

    /// <summary>The core's edges that join no leaf, by their reduced costs without the subtour constraints' part in them.</summary>
    private int[] SortByKey(Support support, LinearBound bound)
    {
        var (formulation, core, k) = (bound.Formulation, support.Core, residue.VertexCount);
        var costs = new double[core.Edges.Length];
        for (var i = 0; i < formulation.Count; i++)
        {
            var multiplier = 2 * FixedPoint.ToDouble(formulation.Rows[formulation.Equations + i].Multiplier);
            if (multiplier > 0 && formulation.Actives[i] is { Side: 0, Constraint: SetTally set })
            {
                foreach (var u in set.Members)
                {
                    foreach (var (v, place) in core.Around[u])
                    {
                        costs[place] -= u < v && set.Has(v) ? multiplier : 0;
                    }

                    Work += core.Around[u].Length;
                }
            }
        }

        var (order, count) = (new int[costs.Length], 0);
        for (var place = 0; place < costs.Length; place++)
        {
            var edge = order[count] = core.Edges[place];
            var ((u, v), reduced) = (residue.Ends[edge], FixedPoint.ToDouble(bound.Simplex.ReducedCost(k + place)));

            // Among ties the solution's own edges come first.
            costs[count] = keys[edge] = costs[place] + reduced - (1e-4 * support.Values[k + place]);
            count += residue.IsLeaf(u) || residue.IsLeaf(v) || formulation.Columns[k + place].Upper == 0 ? 0 : 1;
        }

        Array.Sort(costs, order, 0, count);
        Work += 50 * costs.Length;
        return order[..count];
    }
}
