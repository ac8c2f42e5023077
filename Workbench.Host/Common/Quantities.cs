using System.Globalization;

namespace Workbench.Host.Common;

/// <summary>Durations and memory sizes as people type and read them.</summary>
public static class Quantities
{
    private const int LeastMegabytes = 64;
    private const int MostMegabytes = 16 << 20;
    private static readonly TimeSpan Longest = TimeSpan.FromDays(20);

    /// <summary>Reads <c>250ms</c>, <c>15s</c>, <c>2m</c> or <c>1h</c>; a bare number is seconds.</summary>
    /// <exception cref="InputException">It is no duration, or lies outside 1 ms to 20 days.</exception>
    public static TimeSpan ParseDuration(string text, string what)
    {
        var (number, unit) = Split(text);
        var ms = number * unit switch { "MS" => 1, "" or "S" => 1000, "M" or "MIN" => 60_000, "H" => 3_600_000, _ => double.NaN };
        return ms >= 1 && ms <= Longest.TotalMilliseconds
            ? TimeSpan.FromMilliseconds((long)Math.Round(ms))
            : throw new InputException($"{what} takes a duration from 1ms to 480h, such as 250ms, 15s, 2m or 1h, not '{text}'.");
    }

    /// <summary>Reads <c>512MB</c> or <c>2GB</c>; a bare number is megabytes. A megabyte is 2^20 bytes.</summary>
    /// <exception cref="InputException">It is no size, or too small for a child process to start in.</exception>
    public static int ParseMegabytes(string text, string what)
    {
        var (number, unit) = Split(text);
        var megabytes = number * unit switch { "" or "M" or "MB" or "MIB" => 1, "G" or "GB" or "GIB" => 1024, _ => double.NaN };
        return megabytes is >= LeastMegabytes and <= MostMegabytes
            ? (int)Math.Round(megabytes)
            : throw new InputException($"{what} takes a size of at least {LeastMegabytes}MB, such as 512MB or 2GB, not '{text}'.");
    }

    /// <summary>A limit exactly as <see cref="ParseDuration"/> reads it.</summary>
    public static string Exact(TimeSpan duration) => (long)duration.TotalMilliseconds switch
    {
        var ms when ms % 3_600_000 == 0 => FormattableString.Invariant($"{ms / 3_600_000}h"),
        var ms when ms % 60_000 == 0 => FormattableString.Invariant($"{ms / 60_000}m"),
        var ms when ms % 1000 == 0 => FormattableString.Invariant($"{ms / 1000}s"),
        var ms => FormattableString.Invariant($"{ms}ms"),
    };

    /// <summary>A measured or estimated time, to the precision that people care for.</summary>
    public static string Rough(TimeSpan duration) => duration.TotalSeconds switch
    {
        < 0.01 => FormattableString.Invariant($"{duration.TotalMilliseconds:0.##}ms"),
        < 1 => FormattableString.Invariant($"{duration.TotalMilliseconds:0}ms"),
        < 10 => FormattableString.Invariant($"{duration.TotalSeconds:0.0}s"),
        < 60 => FormattableString.Invariant($"{duration.Seconds}s"),
        < 3600 => FormattableString.Invariant($"{duration.Minutes}m {duration.Seconds:00}s"),
        _ => FormattableString.Invariant($"{(long)duration.TotalHours}h {duration.Minutes:00}m"),
    };

    private static (double Number, string Unit) Split(string text)
    {
        text = text.Trim();
        var end = text.Length;
        while (end > 0 && char.IsAsciiLetter(text[end - 1]))
        {
            end--;
        }

        var valid = double.TryParse(text.AsSpan(0, end), NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return (valid ? number : double.NaN, text[end..].ToUpperInvariant());
    }
}
