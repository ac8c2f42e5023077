using System.Globalization;

namespace Workbench.Host.Reports.Pictures;

/// <summary>A round distance, and how long it is on paper.</summary>
internal sealed record ScaleBar(string Text, double Pixels)
{
    /// <summary>The longest bar of 1, 2 or 5 times a power of ten that fits, or null where the sites stand at one spot.</summary>
    public static ScaleBar? For(string? unit, double perPixel, double mostPixels)
    {
        var most = perPixel * mostPixels;
        if (most is not (> 1e-9 and < 1e15))
        {
            return null;
        }

        var power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        var length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
        var (shown, word) = unit == "m" && length >= 1000 ? (length / 1000, "km") : (length, unit ?? (length == 1 ? "unit" : "units"));
        return new ScaleBar($"{shown.ToString("0.#########", CultureInfo.InvariantCulture)} {word}", length / perPixel);
    }
}
