using System.Globalization;

namespace Workbench.Host.Instances;

/// <summary>Turns scaled costs back into the user's units, exactly.</summary>
public static class Units
{
    /// <summary>The cost with all its decimal places kept: 1250 with 2 decimals is 12.50.</summary>
    public static decimal FromScaled(long scaled, int decimals)
    {
        var size = (ulong)Int128.Abs(scaled);
        return new decimal((int)size, (int)(size >> 32), 0, scaled < 0, (byte)decimals);
    }

    public static string Format(long scaled, int decimals) => FromScaled(scaled, decimals).ToString(CultureInfo.InvariantCulture);
}
