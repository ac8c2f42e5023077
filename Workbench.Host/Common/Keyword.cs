using System.Text;

namespace Workbench.Host.Common;

/// <summary>The members of an enum as people type them: <c>StructuredHard</c> is <c>structured-hard</c>.</summary>
public static class Keyword
{
    public static string Of<T>(T value)
        where T : struct, Enum
    {
        var word = new StringBuilder();
        foreach (var letter in value.ToString())
        {
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }

    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Of)];

    /// <param name="word">What was typed, in any letter case.</param>
    /// <param name="what">What it should name, for the message: "family", "format".</param>
    /// <exception cref="InputException">No member has this name.</exception>
    public static T Parse<T>(string word, string what)
        where T : struct, Enum
    {
        var all = All<T>();
        var place = Array.FindIndex(all, name => name.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));
        return place >= 0
            ? Enum.GetValues<T>()[place]
            : throw new InputException(
                $"There is no {what} '{word}'.{Spelling.Suggestion(word, all)} Choose from {string.Join(", ", all)}.");
    }
}
