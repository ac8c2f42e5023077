using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Views;

/// <summary>
/// Which of a sheet's columns are shown, and how wide. Text gives way before numbers do, a number is shown whole or not at all,
/// and the first columns stay while the others scroll: TableView by itself does none of these.
/// </summary>
internal sealed record ColumnFit(List<(int Column, int Gap, int Width)> Places, bool HasMore)
{
    private const int LeastText = 16;
    private const int LeastPinnedText = 26;

    /// <param name="columns">The sheet's columns.</param>
    /// <param name="room">The width for all of them.</param>
    /// <param name="pinned">How many at the left stay while the others scroll.</param>
    /// <param name="skipped">How many after those have scrolled away.</param>
    public static ColumnFit Of(IReadOnlyList<SheetColumn> columns, int room, int pinned, int skipped)
    {
        var pinnedText = Math.Min(room, Math.Max(LeastPinnedText, room * 2 / 5));
        int Least(int i) =>
            columns[i].IsNumeric ? columns[i].Width : Math.Min(columns[i].Width, i < pinned ? pinnedText : LeastText);
        var wanted = Enumerable.Range(0, columns.Count).Where(i => i < pinned || i >= pinned + skipped).ToList();
        var roomy = Enumerable.Range(0, columns.Count).Sum(i => Least(i) + 2) - 2 <= room;

        // Text that follows a number would read as part of it across a single blank.
        int GapBefore(int place) =>
            place == 0 ? 0 : roomy || (columns[wanted[place - 1]].IsNumeric && !columns[wanted[place]].IsNumeric) ? 2 : 1;
        var (spare, shown) = (room, 0);
        for (; shown < wanted.Count && GapBefore(shown) + Least(wanted[shown]) <= spare; shown++)
        {
            spare -= GapBefore(shown) + Least(wanted[shown]);
        }

        var places = new List<(int, int, int)>();
        foreach (var (place, i) in wanted.Take(shown).Index())
        {
            var more = Math.Min(spare, columns[i].Width - Least(i));
            places.Add((i, GapBefore(place), Least(i) + more));
            spare -= more;
        }

        return new ColumnFit(places, shown < wanted.Count);
    }
}
