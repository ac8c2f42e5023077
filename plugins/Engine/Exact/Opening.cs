using Workbench.Engine.Linear;
using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>
/// The first linear program of a search, drawn from the cheapest tree under the prices: the edges that come nearest to entering it,
/// and the subtour constraints that keep them out. It is about as strong as the prices' own bound.
/// </summary>
internal sealed class Opening
{
    private const int EdgesAtVertex = 3;
    private const double EdgesPerVertex = 3.5;

    private readonly Residue residue;
    private readonly double[] keys;
    private readonly bool[] isInTree;
    private readonly bool[] isChosen;

    // The edges that join no leaf, by rising key.
    private readonly int[] order;
    private readonly int[] core;
    private readonly int[] outside;
    private readonly double nudge;
    private int ordered;

    // Kruskal's union-find without path compression: the part that each was put under, and the key of the edge that did it.
    private readonly int[] above;
    private readonly double[] levels;

    public Opening(Residue residue, ReadOnlySpan<int> knownTree, ulong seed)
    {
        var (edges, random) = (residue.Ends.Length, new SplitMix(seed));
        (this.residue, keys, isInTree, isChosen, order) = (residue, new double[edges], new bool[edges], new bool[edges], new int[edges]);
        (above, levels, Nudges) = (new int[residue.Parts.Count], new double[residue.Parts.Count], new double[edges]);
        nudge = 0.002 / (residue.VertexCount + 1);
        for (var i = 0; i < edges; i++)
        {
            Nudges[i] = (1 + random.NextDouble()) * nudge;
        }

        // Among equal solutions, the nudges prefer the one nearest to the known tree, which has no cycles to cut off.
        foreach (var edge in knownTree)
        {
            (Nudges[edge], isChosen[edge]) = (-Nudges[edge], true);
        }

        for (var e = 0; e < edges; e++)
        {
            keys[e] = residue.Key(e) + Nudges[e];
        }

        GrowTree();
        for (var e = 0; e < edges; e++)
        {
            Nudges[e] = isInTree[e] && Nudges[e] > 0 ? Nudges[e] / 4 : Nudges[e];
            keys[e] = residue.Key(e) + Nudges[e];
        }

        (core, outside) = ChooseCore();
    }

    /// <summary>For each open edge.</summary>
    public double[] Nudges { get; }

    public Formulation Formulate(FormWriter writer)
    {
        var k = residue.VertexCount;
        var columns = new Column[k + core.Length];
        for (var j = 0; j < columns.Length; j++)
        {
            columns[j] = j >= k ? new Column(0, 1) : new Column(residue.Terminals[j].Least, residue.Terminals[j].Most);
        }

        var formulation = new Formulation(new LinearCore(residue, core, columns, Nudges), outside, columns);
        var blocks = new NestedBlocks(residue, keys, isInTree, tie: 4 * nudge);
        foreach (var (subtour, _, _, multiplier) in blocks.Find(order.AsSpan(0, ordered)))
        {
            formulation.Add(subtour, writer.Write(subtour, formulation.Core));
            formulation.Rows[^1].Multiplier = FixedPoint.Nearest(Math.Max(0, multiplier / 2));
        }

        StartPrices(formulation, blocks.Top);
        return formulation;
    }

    /// <inheritdoc cref="Incidence.HasShortCycles"/>
    public bool HasShortCycles() => new Incidence(residue.VertexCount, Array.ConvertAll(core, edge => residue.Ends[edge])).HasShortCycles();

    private void GrowTree()
    {
        var (sorted, count) = (new double[keys.Length], 0);
        for (var e = 0; e < keys.Length; e++)
        {
            var (u, v) = residue.Ends[e];
            (order[count], sorted[count], isInTree[e]) = (e, keys[e], IsAnchor(e));
            count += residue.IsLeaf(u) || residue.IsLeaf(v) ? 0 : 1;
        }

        Array.Sort(sorted, order, 0, ordered = count);
        Array.Fill(above, -1);
        Array.Fill(levels, double.MaxValue);
        foreach (var e in order.AsSpan(0, count))
        {
            var (a, b) = (Top(residue.Parts.Of[residue.Ends[e].U]), Top(residue.Parts.Of[residue.Ends[e].V]));
            if (a != b)
            {
                (a, b) = above[a] <= above[b] ? (a, b) : (b, a);
                (above[a], above[b], levels[b], isInTree[e]) = (above[a] + above[b], a, keys[e], true);
            }
        }
    }

    private int Top(int part) => above[part] < 0 ? part : Top(above[part]);

    /// <summary>How much dearer the tree gets if it must hold an edge.</summary>
    private double Regret(int edge)
    {
        var (u, v) = residue.Ends[edge];
        if (Math.Max(residue.Anchors[u], residue.Anchors[v]) is >= 0 and var anchor)
        {
            return keys[edge] - keys[anchor];
        }

        var (a, b, level) = (residue.Parts.Of[u], residue.Parts.Of[v], keys[edge]);
        while (a != b && (above[a] >= 0 || above[b] >= 0))
        {
            (a, b) = levels[a] < levels[b] || (levels[a] == levels[b] && above[a] >= 0) ? (a, b) : (b, a);
            (level, a) = (levels[a], above[a]);
        }

        return keys[edge] - level;
    }

    private (int[] Core, int[] Outside) ChooseCore()
    {
        var (ranked, regrets, taken) = (new int[keys.Length], new double[keys.Length], new int[residue.VertexCount]);
        for (var e = 0; e < ranked.Length; e++)
        {
            (ranked[e], regrets[e]) = (e, isInTree[e] ? -1 : Regret(e));
        }

        Array.Sort(regrets, ranked);
        var (wanted, count) =
            (ranked.Length < 2 * EdgesPerVertex * residue.VertexCount ? ranked.Length : EdgesPerVertex * residue.VertexCount, 0);
        foreach (var e in ranked)
        {
            var (u, v) = residue.Ends[e];
            isChosen[e] |= isInTree[e] || count < wanted || IsShort(u) || IsShort(v);
            if (isChosen[e])
            {
                (taken[u], taken[v], count) = (taken[u] + 1, taken[v] + 1, count + 1);
            }
        }

        var (chosen, others) = (new int[count], new int[ranked.Length - count]);
        for (int e = 0, inside = 0; e < ranked.Length; e++)
        {
            (isChosen[e] ? ref chosen[inside++] : ref others[e - inside]) = e;
        }

        return (chosen, others);

        bool IsShort(int vertex) => taken[vertex] < Math.Min(residue.Terminals[vertex].Most, EdgesAtVertex) + 1;
    }

    /// <summary>
    /// The prices as multipliers, with each edge where the tree has it. A vertex with no price may have any degree, and a leaf's
    /// anchor is as good as decided, so those start in the basis.
    /// </summary>
    private void StartPrices(Formulation formulation, double top)
    {
        var (k, multipliers) = (residue.VertexCount, new Int128[residue.VertexCount + 1]);
        multipliers[k] = FixedPoint.Nearest(-top / 2);
        for (var v = 0; v < k; v++)
        {
            var (_, least, most, price) = residue.Terminals[v];
            multipliers[v] = FixedPoint.Nearest(price / residue.Grain) + multipliers[k];
            formulation.Columns[v].Status = price == 0 && least < most ? Status.Basic : Status.AtUpper;
            formulation.Rows[v].Status = formulation.Columns[v].Status == Status.Basic || residue.Anchors[v] >= 0
                ? Status.AtLower
                : Status.Basic;
        }

        for (var i = 0; i < formulation.Core.Edges.Length; i++)
        {
            var edge = formulation.Core.Edges[i];
            formulation.Columns[k + i].Status = IsAnchor(edge) ? Status.Basic : isInTree[edge] ? Status.AtUpper : Status.AtLower;
        }

        formulation.SetPlainMultipliers(multipliers);
    }

    private bool IsAnchor(int edge) => residue.Anchors[residue.Ends[edge].U] == edge || residue.Anchors[residue.Ends[edge].V] == edge;
}
