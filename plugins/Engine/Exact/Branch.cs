namespace Workbench.Engine.Exact;

/// <summary>
/// Splits a node's trees by a whole number that each has: a column, or else a tally. On the lower side it is at most
/// <see cref="Floor"/>, and on the upper side more.
/// </summary>
internal sealed record Branch(int Column, Tally? Tally, int Floor)
{
    /// <summary>How far the bound is expected to rise on the lower side.</summary>
    public double LowerGain { get; init; }

    public double UpperGain { get; init; }

    public void Apply(Formulation formulation, int node, bool upper, FormWriter writer)
    {
        if (Tally is null)
        {
            ref var column = ref formulation.Columns[Column];
            (column.Lower, column.Upper) = upper ? (Floor + 1, column.Upper) : (column.Lower, Floor);
        }
        else
        {
            var side = upper ? Tally.With(-1, -Floor - 1) : Tally.With(1, Floor);
            formulation.Add(side, writer.Write(side, formulation.Core), node);
        }
    }
}
