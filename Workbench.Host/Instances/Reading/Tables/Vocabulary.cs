using System.Globalization;
using System.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>
/// What people call a column, in English and Spanish, as ranks from the best to the last resort. A word that starts with = must be
/// the whole heading. Any other may be one word of it, as in "From building".
/// </summary>
internal sealed class Vocabulary(string role, params string[] ranks)
{
    public static readonly Vocabulary From = new(
        "the start of a link", "from origin origen desde", "source start inicio =src =de =u =i =a =tail");
    public static readonly Vocabulary To = new(
        "the end of a link", "to destination destino hasta hacia", "target end fin =dest =dst =v =j =b =a =head");
    public static readonly Vocabulary Cost = new(
        "the cost",
        "cost costs costo costos coste costes price precio",
        "quote importe monto presupuesto cotizacion amount weight peso =w =c",
        "distance distancia length longitud largo value valor =dist =metres =meters =metros =km");

    public static readonly Vocabulary Name = new(
        "the name",
        "name nombre",
        "site building node vertex location place city label switch sitio edificio nodo vertice lugar ciudad ubicacion sede end "
            + "endpoint extremo",
        "=id =v");

    public static readonly Vocabulary Ports = new(
        "the ports", "ports port puertos puerto", "limit limite degree grado capacity capacidad connections conexiones =k");
    public static readonly Vocabulary Notes = new(
        "the notes", "notes note remarks comments comment notas nota observaciones comentarios");
    public static readonly Vocabulary X = new("x", "x", "easting =east =este");
    public static readonly Vocabulary Y = new("y", "y", "northing =north =norte");
    public static readonly Vocabulary Latitude = new("the latitude", "latitude latitud lat");
    public static readonly Vocabulary Longitude = new("the longitude", "longitude lon lng longitud long");

    public string Role => role;

    /// <summary>A heading as plain words: lower case, with no accents, no punctuation and nothing from brackets.</summary>
    public static string Phrase(string heading)
    {
        var (phrase, previous) = (new StringBuilder(), ' ');
        foreach (var letter in SiteNames.Clean(heading).Normalize(NormalizationForm.FormKD).Split('(', '[')[0])
        {
            if (char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark)
            {
                continue;
            }

            var startsWord = !char.IsLetterOrDigit(previous) || (char.IsUpper(letter) && char.IsLower(previous))
                || char.IsDigit(letter) != char.IsDigit(previous);
            if (char.IsLetterOrDigit(letter))
            {
                phrase.Append(startsWord && phrase.Length > 0 ? " " : "").Append(char.ToLowerInvariant(letter));
            }

            previous = letter;
        }

        return phrase.ToString();
    }

    /// <summary>The columns of the best rank that any heading reaches. A whole heading goes before a word of one.</summary>
    public int[] Columns(string[] phrases)
    {
        foreach (var words in ranks.Select(rank => rank.Split(' ')))
        {
            int[] Where(Func<string, bool> fits) => [.. Enumerable.Range(0, phrases.Length).Where(column => fits(phrases[column]))];
            var columns = words.Select(word => Where(phrase => phrase == word.TrimStart('=')))
                .FirstOrDefault(whole => whole.Length > 0)
                ?? Where(phrase => phrase.Split(' ') is { Length: <= 4 } parts && parts.Any(words.Contains) && !parts.Any(IsRate));
            if (columns.Length > 0)
            {
                return columns;
            }
        }

        return [];
    }

    /// <summary>A "cost per metre" is not the cost of a link, and a "cost centre" is no cost at all.</summary>
    private static bool IsRate(string word) =>
        word is "per" or "por" or "unit" or "unitario" or "centre" or "center" or "centro" or "date" or "fecha";
}
