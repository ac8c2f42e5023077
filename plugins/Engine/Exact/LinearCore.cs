using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>
/// The columns of a linear program: the degree of each vertex, and then some of the open edges. Its equations say that each degree
/// is the sum of its edges, and what all the degrees add up to. It is immutable.
/// </summary>
internal sealed class LinearCore
{
    /// <summary>Takes the bounds on the degrees, and a nudge for every open edge.</summary>
    public LinearCore(Residue residue, int[] edges, ReadOnlySpan<Column> degrees, double[] nudges)
    {
        var k = residue.VertexCount;
        (Edges, FixedDegrees, Equations) = (edges, new int[k], new Row[k + 1]);
        Objective = new Objective(new long[k + edges.Length], new double[k + edges.Length]);
        var ends = new Edge[edges.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            (ends[i], Objective.Costs[k + i], Objective.Nudges[k + i]) =
                (residue.Ends[edges[i]], residue.Costs[edges[i]], nudges[edges[i]]);
        }

        Around = new Incidence(k, ends);
        var (free, count) = (new Term[k], 0);
        FreePorts = 2 * residue.EdgesNeeded;
        for (var v = 0; v < k; v++)
        {
            Equations[v] = DegreeEquation(v);
            FixedDegrees[v] = degrees[v].Lower == degrees[v].Upper ? degrees[v].Lower : -1;
            FreePorts -= Math.Max(0, FixedDegrees[v]);
            free[count] = new Term(v, 1);
            count += FixedDegrees[v] < 0 ? 1 : 0;
        }

        Equations[k] = new Row(free[..count], FreePorts, IsEquation: true);
    }

    /// <summary>The open edge of each column after the degrees.</summary>
    public int[] Edges { get; }

    /// <summary>Its edges are places in <see cref="Edges"/>.</summary>
    public Incidence Around { get; }

    public Objective Objective { get; }

    public Row[] Equations { get; }

    /// <summary>The degree of each vertex that has only one, or -1.</summary>
    public int[] FixedDegrees { get; }

    /// <summary>A term for each degree that is not fixed.</summary>
    public ReadOnlySpan<Term> FreeDegrees => Equations[^1].Terms;

    /// <summary>What those degrees add up to.</summary>
    public int FreePorts { get; }

    /// <summary>A number for a column that is the same in every core: the degrees count first, and then all open edges.</summary>
    public int Lasting(int column) => column < Around.VertexCount ? column : Around.VertexCount + Edges[column - Around.VertexCount];

    private Row DegreeEquation(int vertex)
    {
        var links = Around[vertex];
        var terms = new Term[links.Length + 1];
        for (var i = 0; i < links.Length; i++)
        {
            terms[i] = new Term(Around.VertexCount + links[i].Edge, 1);
        }

        terms[^1] = new Term(vertex, -1);
        return new Row(terms, 0, IsEquation: true);
    }
}
