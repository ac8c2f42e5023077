namespace Workbench.Host.Analysis.Sql;

/// <summary>A query from db/queries. Its first line is a comment that holds the question it answers.</summary>
public sealed record SavedQuery(string Name, string Question, string Sql);

/// <summary>The queries that ship inside the executable.</summary>
public static class SavedQueries
{
    private const string Prefix = "queries/";

    /// <summary>In order of name.</summary>
    public static IReadOnlyList<SavedQuery> All { get; } =
    [
        .. typeof(SavedQueries).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(Read),
    ];

    /// <summary>The SQL of the saved query with this name, or the text itself if it is more than a name.</summary>
    /// <exception cref="InputException">It is a single word, which is neither SQL nor a saved query.</exception>
    public static string Expand(string text) => All.FirstOrDefault(query => query.Name == text)?.Sql
        ?? (text.Length > 0 && text.All(letter => char.IsAsciiLetterLower(letter) || letter == '-')
            ? throw new InputException(
                $"There is no saved query '{text}'.{Spelling.Suggestion(text, All.Select(q => q.Name))} " +
                "Put quotes around a whole SQL query.")
            : text);

    private static SavedQuery Read(string resource)
    {
        var sql = Embedded.Text(resource);
        return new SavedQuery(Path.GetFileNameWithoutExtension(resource), sql[..sql.IndexOf('\n')].TrimStart('-').Trim(), sql);
    }
}
