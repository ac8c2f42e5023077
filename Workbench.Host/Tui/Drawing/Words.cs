using System.Globalization;
using System.Text;
using Terminal.Gui.Text;

namespace Workbench.Host.Tui.Drawing;

/// <summary>Measures, cuts and wraps text in terminal cells, and words a few things that every screen says.</summary>
internal static class Words
{
    private const string Eighths = " ▏▎▍▌▋▊▉";
    private const char LastPlain = '▟';

    private static readonly string?[] PlainLetters = new string?[LastPlain + 1];

    /// <summary>The letters of a text as people see them, each one or two cells wide.</summary>
    public static IEnumerable<(string Text, int Width)> Letters(string text)
    {
        for (var at = 0; at < text.Length;)
        {
            yield return Next(text, ref at);
        }
    }

    /// <summary>One line that a view can be given as it is: it cannot steer a terminal, and terminals agree on its width.</summary>
    public static string Safe(string text) => TerminalText.Line(text) is var line && Ascii.IsValid(line)
        ? line
        : string.Concat(Letters(line).Select(letter => letter.Text));

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Letters(text).Sum(letter => letter.Width);

    /// <summary>The text, ending in an ellipsis if it is wider than this.</summary>
    public static string Cut(string text, int width) =>
        Fit(text, 0, width) == text.Length ? text : width < 1 ? "" : text[..Fit(text, 0, width - 1)] + "…";

    /// <summary>The end of a path, which tells more than its start.</summary>
    public static string CutStart(string text, int width)
    {
        var excess = Width(text) - width;
        return excess <= 0 ? text : "…" + text[Fit(text, 0, excess + 1)..];
    }

    /// <summary>Safe lines no wider than this, broken at spaces where there are any.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        foreach (var paragraph in TerminalText.Lines(text).Split('\n'))
        {
            var start = 0;
            while (Fit(paragraph, start, Math.Max(2, width)) is var end && end < paragraph.Length)
            {
                var space = paragraph.LastIndexOf(' ', end, end - start);
                lines.Add(paragraph[start..(space > 0 ? space : end)]);
                start = space > 0 ? space + 1 : end;
            }

            lines.Add(paragraph[start..]);
        }

        return lines;
    }

    /// <summary>A bar of exactly this width, filled to an eighth of a cell.</summary>
    public static string Bar(double share, int width, char rest = '·')
    {
        var eighths = (int)(Math.Clamp(share, 0, 1) * width * 8);
        return (new string('█', eighths / 8) + (eighths % 8 > 0 ? Eighths[eighths % 8] : "")).PadRight(width, rest);
    }

    /// <summary>The parts that are not null, with a dot between them.</summary>
    public static string Dotted(params string?[] parts) => string.Join(" · ", parts.OfType<string>());

    /// <summary>ASCII, borders and bars: nearly all of a screen, and each one cell wide by itself.</summary>
    public static bool IsPlain(char letter) => char.IsAscii(letter) || letter is >= '─' and <= LastPlain;

    /// <summary>Where the text ends that starts here and fills no more than this width.</summary>
    private static int Fit(string text, int start, int width)
    {
        var end = start;
        while (start < text.Length && (width -= Next(text, ref start).Width) >= 0)
        {
            end = start;
        }

        return end;
    }

    private static (string Text, int Width) Next(string text, ref int at)
    {
        if (IsPlain(text[at]) && (at + 1 == text.Length || IsPlain(text[at + 1])))
        {
            var plain = text[at++];
            return (PlainLetters[plain] ??= plain.ToString(), 1);
        }

        var letter = text.Substring(at, StringInfo.GetNextTextElementLength(text, at));
        at += letter.Length;

        // Terminals disagree on what has no width or is half a character, and one slip would shift the rest of the line.
        var width = letter.EnumerateRunes().Contains(Rune.ReplacementChar) ? 0 : letter.GetColumns();
        return width > 0 ? (letter, Math.Min(width, 2)) : ("\uFFFD", 1);
    }
}
