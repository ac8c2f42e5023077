using System.Globalization;

namespace Workbench.Host.Reports.Plots;

/// <summary>A scale with its title and marks.</summary>
/// <param name="Title">What it measures.</param>
/// <param name="Ticks">The marked values, rising. The first and the last are its ends.</param>
/// <param name="Stretch">A rising function under which it is even.</param>
/// <param name="Label">How a marked value reads.</param>
internal sealed record Axis(string Title, double[] Ticks, Func<double, double> Stretch, Func<double, string> Label)
{
    private const int MostLinearSteps = 6;
    private const double LeastPercent = 0.01;

    private static readonly int[] RoundDigits = [1, 2, 5];

    /// <summary>From 0 to a whole number at or past <paramref name="most"/>.</summary>
    public static Axis Linear(string title, double most, string unit = "")
    {
        var step = Enumerable.Range(0, 18).SelectMany(_ => RoundDigits, (power, digit) => digit * Math.Pow(10, power))
            .First(size => most <= size * MostLinearSteps);
        var count = Math.Max(1, (int)Math.Ceiling(most / step));
        return new Axis(
            title, [.. Enumerable.Range(0, count + 1).Select(i => i * step)], value => value, value => Number(value) + unit);
    }

    /// <summary>Logarithmic, over the powers of ten that enclose the values, which are positive.</summary>
    public static Axis Logarithmic(string title, IEnumerable<double> values, Func<double, string> label)
    {
        var all = values.DefaultIfEmpty(1).ToList();
        return new Axis(title, Decades(all.Min(), all.Max()), Math.Log10, label);
    }

    /// <summary>Logarithmic, but starting at 0, for gaps that are often exactly that.</summary>
    public static Axis Percent(string title, IEnumerable<double> values) => new(
        title,
        [0, .. Decades(LeastPercent, values.Append(LeastPercent).Max())],
        value => Math.Asinh(value / LeastPercent),
        value => Number(value) + "%");

    public static string Number(double value) => value.ToString("0.####", CultureInfo.InvariantCulture);

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value) =>
        (Stretch(Math.Clamp(value, Ticks[0], Ticks[^1])) - Stretch(Ticks[0])) / (Stretch(Ticks[^1]) - Stretch(Ticks[0]));

    private static double[] Decades(double least, double most)
    {
        var first = (int)Math.Floor(Math.Log10(least));
        var last = Math.Max(first + 1, (int)Math.Ceiling(Math.Log10(most)));
        return [.. Enumerable.Range(first, last - first + 1).Select(power => Math.Pow(10, power))];
    }
}
