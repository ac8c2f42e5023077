namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>
/// What people call something, as ranks from the best to the last resort. A word may be one of a longer heading, as in "From
/// building". One that starts with = must be the whole heading, as must one whose _ stand for spaces. A * stands for the rest of a
/// compound, as in Baukosten.
/// </summary>
/// <param name="what">The thing, for messages: "the cost".</param>
/// <param name="ranks">Words in English, Spanish, Portuguese, French and German, with no accents.</param>
internal sealed class Vocabulary(string what, params string[] ranks)
{
    public static readonly Vocabulary Notes = new(
        "the notes",
        "notes note remarks comments comment notas nota observaciones comentarios observacoes obs remarques commentaire commentaires "
            + "bemerkung bemerkungen anmerkung notiz");

    private readonly string[][] words = Array.ConvertAll(ranks, rank => rank.Split(' '));

    public string What => what;

    /// <summary>Its words, to build another from.</summary>
    public string All => string.Join(' ', words.SelectMany(rank => rank));

    /// <summary>Words that take the meaning away from a longer heading: "Start date" is not where a link starts.</summary>
    public Vocabulary? Unless { get; init; }

    public bool Has(string word) => Array.Exists(words, rank => Array.Exists(rank, known => Matches(known, word)));

    /// <summary>Whether any word of a heading, in brackets or not, is one of these.</summary>
    public bool IsIn(Heading heading) => Array.Exists(heading.AllWords, Has) || IsAll(heading);

    /// <summary>Whether a heading is one of these words and no more, but for its brackets.</summary>
    public bool IsAll(Heading heading) => Array.Exists(words, rank => Array.Exists(rank, known => IsWhole(known, heading)));

    /// <summary>The columns of the best rank that any heading reaches. A whole heading goes before a word of one.</summary>
    /// <param name="headings">The headings, with null for a column that is taken.</param>
    public int[] Columns(Heading?[] headings)
    {
        int[] Where(Func<Heading, bool> fits) =>
            [.. Enumerable.Range(0, headings.Length).Where(column => headings[column] is { } heading && fits(heading))];
        foreach (var rank in words)
        {
            var columns = Array.Find(rank, known => Array.Exists(headings, heading => heading is not null && IsWhole(known, heading)))
                is { } whole
                ? Where(heading => IsWhole(whole, heading))
                : Where(heading => heading.Words.Length <= 4
                    && Array.Exists(heading.Words, word => Array.Exists(rank, known => Matches(known, word)))
                    && (Unless is null || !Array.Exists(heading.Words, Unless.Has)));
            if (columns.Length > 0)
            {
                return columns;
            }
        }

        return [];
    }

    private static bool IsWhole(string known, Heading heading) =>
        heading.Phrase.AsSpan().SequenceEqual(known.Replace('_', ' ').AsSpan().TrimStart('='));

    private static bool Matches(string known, string word) => known[0] == '*' ? word.AsSpan().EndsWith(known.AsSpan(1))
        : known[^1] == '*' ? word.AsSpan().StartsWith(known.AsSpan(..^1))
        : known == word;
}
