using System.Text;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>
/// A slip in a list of links makes a new site without any error. So the likeliest get a warning: names that differ only in accents
/// or punctuation, by one letter dropped from inside a long one, or in how a whole number is written.
/// </summary>
internal static class Lookalikes
{
    private const int Long = 7, Longest = 60;

    public static void Warn(SiteNames names, Origin origin)
    {
        var seen = new Dictionary<string, string>();
        foreach (var name in names.Names.Where(name => name.Length <= Longest).OrderBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal))
        {
            if (Key(name) is not { } key)
            {
                continue;
            }

            var shortened = Enumerable.Range(1, key.Length >= Long && !char.IsDigit(key[0]) ? key.Length - 4 : 0)
                .Select(place => key.Remove(place, 1));
            if (shortened.Prepend(key).Select(seen.GetValueOrDefault).FirstOrDefault(other => other is not null) is { } twin)
            {
                origin.Warn(Doubt.Lookalikes, $"{Origin.Quote(twin)} and {Origin.Quote(name)} were read as two sites. "
                    + "Spell them alike if they are one.");
                return;
            }

            seen[key] = name;
        }
    }

    /// <summary>What two spellings of one name would share, or null for a name with letters and digits, of which many are alike.</summary>
    private static string? Key(string name) =>
        (name.EndsWith(".0", StringComparison.Ordinal) ? name[..^2] : name) is [_, ..] whole && whole.All(char.IsAsciiDigit)
            ? $"0{whole.TrimStart('0')}"
        : name.Any(char.IsLetter) && !name.Any(char.IsDigit)
            ? string.Concat(name.ToUpperInvariant().Normalize(NormalizationForm.FormD).Where(char.IsLetter))
        : null;
}
