using System.Numerics;

namespace Workbench.Engine;

/// <summary>Lagrange multipliers, in units of cost. Those of the rows are padded to whole vectors.</summary>
internal sealed class Prices(double[] rows, double[] cuts)
{
    public double[] Rows { get; } = rows;

    public double[] Cuts { get; set; } = cuts;

    public static int Padded(int rows) => (rows + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>Takes the leading values of prices that may have room for more.</summary>
    public void CopyFrom(Prices other)
    {
        other.Rows.AsSpan(0, Rows.Length).CopyTo(Rows);
        other.Cuts.CopyTo(Cuts, 0);
    }
}
