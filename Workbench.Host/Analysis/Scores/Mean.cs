using System.Runtime.CompilerServices;

namespace Workbench.Host.Analysis.Scores;

/// <summary>A running mean. That of equal values is exactly that value, so more seeds never turn a tie into a win.</summary>
internal struct Mean
{
    private double mean;
    private int count;

    /// <summary>NaN while it is empty.</summary>
    public readonly double Value => count == 0 ? double.NaN : mean;

    public readonly double? OrNull => count == 0 ? null : mean;

    /// <summary>Takes in a value, unless it is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (!double.IsNaN(value))
        {
            mean += (value - mean) / ++count;
        }
    }
}

/// <summary>The geometric mean of times that are first shifted up, so that the very short ones do not rule it.</summary>
internal struct ShiftedMean
{
    public const double ShiftMs = 10;

    private Mean logarithm;

    public readonly double? OrNull => logarithm.OrNull is { } mean ? FromLogarithm(mean) : null;

    public static double Logarithm(double ms) => Math.Log(1 + (ms / ShiftMs));

    public static double FromLogarithm(double logarithm) => ShiftMs * (Math.Exp(logarithm) - 1);

    public void Add(double ms) => logarithm.Add(Logarithm(ms));
}
