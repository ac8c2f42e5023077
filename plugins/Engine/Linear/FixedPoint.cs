using System.Runtime.CompilerServices;

namespace Workbench.Engine.Linear;

/// <summary>Costs and multipliers as 128-bit whole numbers of 2^-32 units of cost. Every bound of the search is summed in them.</summary>
internal static class FixedPoint
{
    public const int FractionBits = 32;

    /// <summary>More than any tree costs. With multipliers held below it, no bound overflows.</summary>
    public const double MostMultiplier = 1L << 60;

    private const double Unit = 1L << FractionBits;

    public static Int128 Of(long cost) => (Int128)cost << FractionBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Int128 Nearest(double value) => Math.Abs(value) < 1 << 30
        ? double.ConvertToIntegerNative<long>(Math.Round(value * Unit))
        : (Int128)(Math.Clamp(value, -MostMultiplier, MostMultiplier) * Unit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(Int128 value) => ((long)value == value ? (long)value : (double)value) * (1 / Unit);

    /// <summary>The least whole cost that is not below a value, held within the costs that trees can have.</summary>
    public static long Ceiling(Int128 value) => (long)Int128.Clamp(-(-value >> FractionBits), -Instance.NoEdge, Instance.NoEdge);
}
