using System.Globalization;
using System.Text;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>A column's heading as plain words, with the units that it states.</summary>
internal sealed class Heading
{
    public Heading(string text)
    {
        Phrase = PhraseOf(text);
        Words = Phrase.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // A slash reads as "per", and # as "number".
        var spelt = text.Length > 200 ? "" : text.Replace("S/", "PEN").Replace("/", " per ").Replace("#", " no ").Replace("%", " percent ");
        AllWords = Plain(spelt).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var signs = spelt.Split(' ', '(', ')', '[', ']', '_', ',', '.', '-').Where(part => part.Any(IsCurrencySign));
        Currency = signs.Select(part => Measures.Currency(part) ?? $"{part.First(IsCurrencySign)}")
            .Concat(AllWords.Select(word => Measures.Currency(word))).FirstOrDefault(currency => currency is not null);

        // The M of M€ is no metre.
        LengthUnit = signs.Any(part => part.Contains('m', StringComparison.OrdinalIgnoreCase)) && !AllWords.Contains("per")
            ? null
            : AllWords.Select(Measures.Length).LastOrDefault(unit => unit is not null);
    }

    /// <summary>Lower case, with no accents, no punctuation and nothing from brackets.</summary>
    public string Phrase { get; }

    /// <summary>The words of <see cref="Phrase"/>.</summary>
    public string[] Words { get; }

    /// <summary>The words with those from brackets.</summary>
    public string[] AllWords { get; }

    public string? Currency { get; }

    public string? LengthUnit { get; }

    public static string PhraseOf(string text) => Plain(text.Split('(', '[')[0]);

    private static bool IsCurrencySign(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    /// <summary>A word also ends where the letter case or a digit says so: FromID, XCoord, node1.</summary>
    private static string Plain(string text)
    {
        var letters = string.Concat(SiteNames.Clean(text).Normalize(NormalizationForm.FormKD)
            .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));
        var phrase = new StringBuilder();
        for (var i = 0; i < letters.Length; i++)
        {
            var (previous, letter) = (i > 0 ? letters[i - 1] : ' ', letters[i]);
            var capital = char.IsUpper(letter) && (char.IsLower(previous)
                || (char.IsUpper(previous) && i + 2 < letters.Length && char.IsLower(letters[i + 1]) && char.IsLower(letters[i + 2])));
            if (char.IsLetterOrDigit(letter))
            {
                var startsWord = !char.IsLetterOrDigit(previous) || capital || char.IsDigit(letter) != char.IsDigit(previous);
                phrase.Append(startsWord && phrase.Length > 0 ? " " : "").Append(char.ToLowerInvariant(letter));
            }
        }

        return phrase.ToString();
    }
}
