using Workbench.Engine.Exact;
using Workbench.Toolkit;

namespace Workbench.Engine.Separation;

/// <summary>
/// The edges that a linear program's solution uses. Those that it uses whole merge the parts into clusters, and the rest are loose.
/// Sets that a solution nearly spans can be sought among the clusters, which are far fewer.
/// </summary>
internal sealed class Support
{
    public const double Tolerance = 1e-6;

    /// <summary>Takes the values of a core's columns.</summary>
    public Support(Residue residue, LinearCore core, double[] values)
    {
        var (k, count) = (residue.VertexCount, 0);
        foreach (var value in values.AsSpan(k, core.Edges.Length))
        {
            count += value > Tolerance ? 1 : 0;
        }

        (Residue, Core, Values, Edges, Shares) = (residue, core, values, new int[count], new double[count]);
        var (ends, joined, loose) = (new Edge[count], new DisjointSets(residue.Parts.Count), new List<int>());
        for (int place = 0, i = 0; i < count; place++)
        {
            if (values[k + place] is > Tolerance and var share)
            {
                (Edges[i], Shares[i], ends[i]) = (core.Edges[place], share > 1 - Tolerance ? 1 : share, residue.Ends[core.Edges[place]]);
                IsFractional |= Shares[i] < 1;
                if (Shares[i] < 1 || !joined.Join(residue.Parts.Of[ends[i].U], residue.Parts.Of[ends[i].V]))
                {
                    loose.Add(i);
                }

                i++;
            }
        }

        (Ends, Around, Clusters, Loose) =
            (ends, new Incidence(k, ends), Groups.BySet(joined, residue.Parts.Count, residue.Parts.Of), [.. loose]);
        LooseEnds = new Edge[Loose.Length];
        for (var i = 0; i < Loose.Length; i++)
        {
            LooseEnds[i] = new Edge(Clusters.Of[ends[Loose[i]].U], Clusters.Of[ends[Loose[i]].V]);
        }

        Between = new Incidence(Clusters.Count, LooseEnds);
    }

    public Residue Residue { get; }

    public LinearCore Core { get; }

    /// <summary>Of the core's columns, so the degrees come first.</summary>
    public double[] Values { get; }

    /// <summary>The open edges in use.</summary>
    public int[] Edges { get; }

    public Edge[] Ends { get; }

    public double[] Shares { get; }

    /// <summary>Its edges are places in <see cref="Edges"/>.</summary>
    public Incidence Around { get; }

    public Groups Clusters { get; }

    /// <summary>Places in <see cref="Edges"/>.</summary>
    public int[] Loose { get; }

    /// <summary>The clusters at the ends of each loose edge.</summary>
    public Edge[] LooseEnds { get; }

    /// <summary>The graph of the clusters. Its edges are places in <see cref="Loose"/>.</summary>
    public Incidence Between { get; }

    public bool IsFractional { get; }

    /// <summary>Whether the edges are a tree within the limits, counted in whole numbers.</summary>
    public bool IsTree
    {
        get
        {
            var legal = Loose.Length == 0 && Clusters.Count == 1;
            for (var v = 0; v < Residue.VertexCount && legal; v++)
            {
                legal = Around[v].Length <= Residue.Terminals[v].Most;
            }

            return legal;
        }
    }

    /// <summary>How many components of the fractional edges hold a cycle.</summary>
    public int CountFractionalPlaces()
    {
        var (joined, places, closing) = (new DisjointSets(Residue.VertexCount), new Marks(Residue.VertexCount), new List<int>());
        foreach (var i in Loose)
        {
            if (Shares[i] < 1 && !joined.Join(Ends[i].U, Ends[i].V))
            {
                closing.Add(Ends[i].U);
            }
        }

        closing.ForEach(vertex => places.Add(joined.Find(vertex)));
        return places.Count;
    }
}
