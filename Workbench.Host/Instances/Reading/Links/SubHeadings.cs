using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>
/// Joins a header to a second row that gives its units, or the parts of a heading that spans several columns. Left out, that row would
/// take with it the word that makes a price a rate, or a column the total.
/// </summary>
internal static class SubHeadings
{
    /// <summary>The two rows as one, on the line of the second, or else the header as it is.</summary>
    public static Row Joined(Header header, (int From, int To) ends)
    {
        var top = header.Row;
        if (header.Table.Separator == ' ' || header.Table.Under(top) is not { } sub || sub.Cells.Any(cell => cell.Any(char.IsDigit))
            || sub[ends.From] is not ("" or ['(' or '[', ..]) || sub[ends.To] is not ("" or ['(' or '[', ..])
            || header.Sample.Find(row => row.Line > sub.Line) is not { } first
            || !sub.Cells.Where((cell, column) => cell.Any(IsTelling) && NumberText.IsNumber(first[column])).Any())
        {
            return top;
        }

        var (cells, over) = (new string[Math.Max(top.Cells.Length, sub.Cells.Length)], "");
        for (var column = 0; column < cells.Length; column++)
        {
            over = column == ends.From || column == ends.To ? "" : top[column].Length > 0 ? top[column] : over;
            var part = sub[column].Trim('(', ')', '[', ']');
            cells[column] = part.Length == 0 || column == ends.From || column == ends.To ? top[column]
                : (IsUnit(part) ? $"{over} ({part})" : $"{over} {part}").Trim();
        }

        return new Row(sub.Line, cells);
    }

    private static bool IsTelling(char letter) => char.IsLetter(letter) || NumberText.IsCurrency([letter]);

    private static bool IsUnit(string text) =>
        text.Contains('/') || NumberText.IsCurrency(text) || Measures.Length(Heading.PhraseOf(text)) is not null;
}
