using Wcwidth;

namespace Workbench.Host.Reports.Tables;

/// <summary>The formats for people, with aligned columns and rounded numbers.</summary>
internal static class PeopleFormats
{
    private const int LongestRule = 40;

    public static void WritePlain(Table table, TextWriter output)
    {
        var lines = Align(table, TableFormat.Table);

        // One long message in the last column must not draw a rule across several screens.
        int Room(int column) => column == table.Columns.Count - 1 ? LongestRule : int.MaxValue;
        lines.Insert(1, [.. lines[0].Select((title, i) => new string('-', Math.Min(Width(title), Room(i))))]);
        lines.ForEach(cells => output.Write(string.Join("  ", cells).TrimEnd() + "\n"));
    }

    public static void WriteMarkdown(Table table, TextWriter output)
    {
        var lines = Align(table, TableFormat.Markdown);
        lines.Insert(
            1,
            [.. lines[0].Select((title, i) => new string('-', Math.Max(2, Width(title) - 1)) + (table.IsNumeric(i) ? ':' : '-'))]);
        lines.ForEach(cells => output.Write($"| {string.Join(" | ", cells)} |\n"));
    }

    public static void WriteLatex(Table table, TextWriter output)
    {
        var lines = Align(table, TableFormat.Latex);
        output.Write(
            $"\\begin{{tabular}}{{{string.Concat(table.Columns.Select((_, i) => table.IsNumeric(i) ? 'r' : 'l'))}}}\n\\hline\n");
        for (var i = 0; i < lines.Count; i++)
        {
            output.Write($"{string.Join(" & ", lines[i])} \\\\\n{(i == 0 ? "\\hline\n" : "")}");
        }

        output.Write("\\hline\n\\end{tabular}\n");
    }

    /// <summary>Any text as one line that the format shows as it stands.</summary>
    public static string Escape(string text, TableFormat format) => format switch
    {
        TableFormat.Markdown => string.Concat(TerminalText.Line(text).Select(c => @"\`*_[]<>|&~$".Contains(c) ? $"\\{c}" : $"{c}")),

        // TeX would join two hyphens into a dash.
        TableFormat.Latex => string.Concat(TerminalText.Line(text).Select(Latex)).Replace("--", "-{}-{}", StringComparison.Ordinal),
        _ => TerminalText.Line(text),
    };

    private static string Latex(char letter) => letter switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '`' => @"\textasciigrave{}",

        // At the start of a row, the line break before would take these as its own options.
        '[' or ']' or '*' => $"{{{letter}}}",
        _ => $"{letter}",
    };

    /// <summary>The headings and the rows, escaped and padded to their columns' widths.</summary>
    private static List<string[]> Align(Table table, TableFormat format)
    {
        List<string[]> lines =
        [
            [.. table.Columns.Select(column => Escape(column.Title, format))],
            .. table.Rows.Select(row => row.Select((cell, i) => Escape(Table.Display(cell, table.Columns[i]), format)).ToArray()),
        ];
        for (var i = 0; i < table.Columns.Count; i++)
        {
            var (width, right) = (lines.Max(cells => Width(cells[i])), table.IsNumeric(i));
            foreach (var cells in lines)
            {
                var padding = new string(' ', width - Width(cells[i]));
                cells[i] = right ? padding + cells[i] : cells[i] + padding;
            }
        }

        return lines;
    }

    private static int Width(string text) =>
        System.Text.Ascii.IsValid(text)
            ? text.Length
            : text.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune)));
}
