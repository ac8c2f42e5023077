using System.Globalization;
using System.Text;

namespace Workbench.Host.Common;

/// <summary>Keeps users' and plugins' text from steering the terminal.</summary>
public static class TerminalText
{
    /// <summary>One line in which control characters, line breaks and direction overrides are spelled out, as in <c>\x1b</c>.</summary>
    public static string Line(string text)
    {
        if (!text.Any(IsUnsafe))
        {
            return text;
        }

        var safe = new StringBuilder(text.Length + 8);
        foreach (var letter in text)
        {
            _ = letter switch
            {
                '\n' => safe.Append("\\n"),
                '\r' => safe.Append("\\r"),
                '\t' => safe.Append(' '),
                _ when !IsUnsafe(letter) => safe.Append(letter),
                <= '\u00ff' => safe.Append(CultureInfo.InvariantCulture, $"\\x{(int)letter:x2}"),
                _ => safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}"),
            };
        }

        return safe.ToString();
    }

    /// <summary>The same for text whose line breaks are meant, such as a log or an error message.</summary>
    public static string Lines(string text) => string.Join('\n', text.Split('\n').Select(line => Line(line.TrimEnd('\r'))));

    private static bool IsUnsafe(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
