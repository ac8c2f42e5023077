using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Grids;

/// <summary>Where a grid's names stand.</summary>
/// <param name="Table">The table, turned so that the column of names is on the left.</param>
/// <param name="Top">The row of names.</param>
/// <param name="Below">The first rows under it.</param>
/// <param name="Side">The column of names.</param>
/// <param name="Shift">1 where the row of names lacks its corner cell, and so starts a column early. Otherwise 0.</param>
internal sealed record GridFrame(Table Table, Row Top, List<Row> Below, int Side, int Shift)
{
    private const int RowsExamined = 5;
    private const int ColumnsExamined = 20;
    private const int MostTitleRows = 12;
    private const int MostLabels = 3;

    /// <summary>The first column of costs. Between it and the names may stand others of text, such as an address.</summary>
    private int First => Enumerable.Range(Side + 1, MostLabels).FirstOrDefault(
        column => 2 * Below.Count(row => row[column].Length > 0 && !IsCost(row[column])) <= Below.Count, -1);

    private List<string> Headings =>
        field ??= [.. Top.Cells.Skip(First - Shift).Where(cell => cell.Length > 0).Select(SiteNames.Clean)];

    private bool IsNumbered => Headings.TrueForAll(IsCost);

    private bool IsMostlyNumbered => 2 * Headings.Count(IsCost) > Headings.Count;

    /// <summary>Whether a row above is as wide, so that this one may be data under it.</summary>
    private bool HasHeaderAbove => Table.Head.Exists(row => row.Line < Top.Line && row.Filled.Count() >= Top.Filled.Count());

    private bool IsInOrder => Headings.Zip(Below).All(pair => pair.First == SiteNames.Clean(pair.Second[Side]));

    /// <summary>Whether its names could be the first row and column of a bare matrix that leaves its diagonal empty.</summary>
    public bool CouldBeBare => Below.Count > 2 && Top[Side] + Below[0][Side + 1] == "" && IsNumbered
        && Headings.Zip(Headings.Skip(1)).Any(pair => !long.TryParse(pair.First, out var name) || pair.Second != $"{name + 1}");

    /// <summary>The frame, or null if no row's names come back down a column beside numbers.</summary>
    /// <param name="table">The table.</param>
    /// <param name="named">Whether the user said that it is a grid, so that any numbers may be its names.</param>
    public static GridFrame? Find(Table table, bool named) =>
        Candidates(table).FirstOrDefault(frame => frame.Fits() && (named || !frame.IsNumbered || frame.CountsUp()))
        ?? (table.Head.Count > 2 && table.Separator != ' ' ? Candidates(table.Reversed()).FirstOrDefault(
            frame => frame.Fits() && !frame.IsMostlyNumbered) : null);

    /// <summary>Whether a row is a footnote, or the name of the index that pandas puts under the names of a pivot table.</summary>
    public bool IsLabelRow(Row row) => row[Side + 1].Length == 0 && row.Filled.Count() == 1
        && SiteNames.Of(Headings).Find(row[Side]) is null
        && (RowWords.IsCaption(row[Side])
            || (Below is [var first, var second, ..] && row.Line == first.Line && Headings.Count > 0
                && SiteNames.Clean(second[Side]) == Headings[0] && Top[Side].Length > 0));

    /// <summary>Whether a column holds remarks: no numbers, under a heading such as "Notes".</summary>
    public bool IsNotes(int column) =>
        !Below.Exists(row => NumberText.IsNumber(row[column]))
            && Vocabulary.Notes.IsIn(new Heading(Top[column - Shift]));

    private static bool IsCost(string cell) => NumberText.IsNumber(cell) || NumberText.IsNoLink(cell) || NumberText.IsError(cell);

    private static IEnumerable<GridFrame> Candidates(Table table)
    {
        for (var i = 0; i + 1 < table.Head.Count && i <= Math.Min(MostTitleRows, table.HeaderRows.Count()); i++)
        {
            var (top, below) = (table.Head[i], table.Head.Skip(i + 1).Take(RowsExamined).ToList());
            var cornerless = top[0].Length > 0 && !IsCost(top[0]) && below[0].Cells.Length > top.Cells.Length
                && SiteNames.Of([SiteNames.Clean(top[0])]).Find(below[0][0]) is not null;
            var left = Array.FindIndex(below[0].Cells, cell => cell.Length > 0);
            for (var side = left; side < left + (cornerless || top.Cells.Length < 5 ? 1 : MostLabels); side++)
            {
                yield return new GridFrame(table, top, below, side, cornerless ? 1 : 0);
            }
        }
    }

    /// <summary>A list of links also repeats names down its first column, but has more names beside them.</summary>
    private bool Fits()
    {
        var names = SiteNames.Of(Headings);
        var matches = Below.Select(row => names.Find(row[Side])).OfType<int>().Distinct().Count();

        // Under 'name,x,y', sites that happen to be called X and Y make no grid.
        var rows = Below.Count(row => !IsLabelRow(row));
        var needed = Headings.Count <= 3 && Top[Side].Length > 0 && Shift == 0 ? rows : (Below.Count + 1) / 2;
        var plain = First == Side + 1 && Below[0].Cells.Take(Side).All(cell => cell.Length == 0);
        if (First < 0 || Headings.Count < 2 || matches < needed || (!plain && (matches < 3 || Headings.Exists(IsCost)))
            || (Headings.Exists(IsCost) && !IsNumbered
                && (IsInOrder ? HasHeaderAbove && matches < 3 : IsMostlyNumbered || HasHeaderAbove)))
        {
            return false;
        }

        var columns = Enumerable.Range(First, Math.Min(ColumnsExamined, Top.Cells.Length)).Where(column => !IsNotes(column));
        var cells = columns.SelectMany(column => Below.Select(row => row[column])).Where(cell => cell.Length > 0).ToList();
        return cells.Count > 0 && 3 * cells.Count(IsCost) >= 2 * cells.Count;
    }

    /// <summary>
    /// A bare matrix also repeats its first row down its first column. Numbers are only names where they count up.
    /// </summary>
    private bool CountsUp() => !IsCost(Top[Side])
        && IsInOrder && !(CouldBeBare && HasHeaderAbove)
        && Headings.Zip(Headings.Skip(1)).All(
            pair => long.TryParse(pair.First, out var a) && long.TryParse(pair.Second, out var b) && a < b);
}
