using System.Globalization;
using System.Text;
using Terminal.Gui.Text;

namespace Workbench.Host.Tui.Drawing;

/// <summary>Measures, cuts and wraps text in terminal cells, and words a few things that every screen says.</summary>
internal static class Words
{
    private const string Eighths = " ▏▎▍▌▋▊▉";

    private static readonly string[] AsciiLetters = [.. Enumerable.Range(0, 128).Select(code => ((char)code).ToString())];

    /// <summary>The letters of a text as people see them, each one or two cells wide.</summary>
    public static IEnumerable<(string Text, int Width)> Letters(string text)
    {
        for (var at = 0; at < text.Length;)
        {
            if (char.IsAscii(text[at]) && (at + 1 == text.Length || char.IsAscii(text[at + 1])))
            {
                yield return (AsciiLetters[text[at++]], 1);
                continue;
            }

            var letter = text.Substring(at, StringInfo.GetNextTextElementLength(text, at));
            at += letter.Length;

            // Terminals disagree on what has no width or is half a character, and one slip would shift the rest of the line.
            var width = letter.EnumerateRunes().Contains(Rune.ReplacementChar) ? 0 : letter.GetColumns();
            yield return width > 0 ? (letter, Math.Min(width, 2)) : ("\uFFFD", 1);
        }
    }

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Letters(text).Sum(letter => letter.Width);

    /// <summary>The text, ending in an ellipsis if it is wider than this.</summary>
    public static string Cut(string text, int width) =>
        Head(text, width).Length == text.Length ? text : width < 1 ? "" : Head(text, width - 1) + "…";

    /// <summary>The end of a path, which tells more than its start.</summary>
    public static string CutStart(string text, int width)
    {
        var excess = Width(text) - width;
        return excess <= 0 ? text : "…" + text[Head(text, excess + 1).Length..];
    }

    /// <summary>Safe lines no wider than this, broken at spaces where there are any.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        foreach (var paragraph in TerminalText.Lines(text).Split('\n'))
        {
            var rest = paragraph;
            while (Head(rest, Math.Max(2, width)).Length is var fits && fits < rest.Length)
            {
                var space = rest.LastIndexOf(' ', fits);
                lines.Add(rest[..(space > 0 ? space : fits)]);
                rest = rest[(space > 0 ? space + 1 : fits)..];
            }

            lines.Add(rest);
        }

        return lines;
    }

    /// <summary>A bar of exactly this width, filled to an eighth of a cell.</summary>
    public static string Bar(double share, int width, char rest = '·')
    {
        var eighths = (int)(Math.Clamp(share, 0, 1) * width * 8);
        return (new string('█', eighths / 8) + (eighths % 8 > 0 ? Eighths[eighths % 8] : "")).PadRight(width, rest);
    }

    public static string Count(long count, string noun, string? plural = null) =>
        FormattableString.Invariant($"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}");

    /// <summary>The parts that are not null, with a dot between them.</summary>
    public static string Dotted(params string?[] parts) => string.Join(" · ", parts.OfType<string>());

    private static string Head(string text, int width)
    {
        var length = 0;
        foreach (var letter in Letters(text))
        {
            if ((width -= letter.Width) < 0)
            {
                break;
            }

            length += StringInfo.GetNextTextElementLength(text.AsSpan(length));
        }

        return text[..length];
    }
}
