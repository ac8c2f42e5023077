namespace Workbench.Host.Common;

/// <summary>Finds the valid name that a mistyped one was probably meant to be.</summary>
public static class Spelling
{
    private const int LongestCompared = 200;

    /// <summary>The nearest of <paramref name="valid"/>, however far, or null if there is none.</summary>
    public static string? Nearest(string typed, IEnumerable<string> valid) => valid.MinBy(name =>
        (Holds: !name.Contains(typed, StringComparison.OrdinalIgnoreCase) || typed.Length < 3, Distance: Distance(typed, name)));

    /// <summary>" Did you mean 'x'?", ready to end a message with, or nothing if there is no valid name.</summary>
    public static string Suggestion(string typed, IEnumerable<string> valid) =>
        Nearest(typed, valid) is { } name ? $" Did you mean '{name}'?" : "";

    /// <summary>The fewest insertions, deletions and substitutions that turn one name into the other, ignoring case.</summary>
    public static int Distance(string first, string second)
    {
        var a = first.AsSpan(0, Math.Min(first.Length, LongestCompared));
        var b = second.AsSpan(0, Math.Min(second.Length, LongestCompared));
        Span<int> row = stackalloc int[b.Length + 1];
        for (var j = 0; j < row.Length; j++)
        {
            row[j] = j;
        }

        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                var substitution = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(b[j - 1]) ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(substitution, Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[^1];
    }
}
