namespace Workbench.Host.Tui.Widgets;

/// <summary>Where a sheet's columns go. Text gives way before numbers do, and a number is shown whole or not at all.</summary>
internal sealed record ColumnFit(List<(int Column, int X, int Width)> Places, bool HasMore)
{
    private const int LeastText = 16;

    /// <param name="columns">The sheet's columns.</param>
    /// <param name="room">The width for all of them.</param>
    /// <param name="pinned">How many at the left stay while the others scroll.</param>
    /// <param name="skipped">How many after those have scrolled away.</param>
    public static ColumnFit Of(IReadOnlyList<SheetColumn> columns, int room, int pinned, int skipped)
    {
        int Least(int i) => columns[i].IsNumeric ? columns[i].Width : Math.Min(columns[i].Width, i < pinned ? room * 2 / 5 : LeastText);
        var wanted = Enumerable.Range(0, columns.Count).Where(i => i < pinned || i >= pinned + skipped).ToList();
        var gap = Enumerable.Range(0, columns.Count).Sum(i => Least(i) + 2) - 2 <= room ? 2 : 1;
        var (spare, shown) = (room + gap, 0);
        while (shown < wanted.Count && Least(wanted[shown]) + gap <= spare)
        {
            spare -= Least(wanted[shown++]) + gap;
        }

        var (places, x) = (new List<(int, int, int)>(), 0);
        foreach (var i in wanted.Take(shown))
        {
            var more = Math.Min(spare, columns[i].Width - Least(i));
            places.Add((i, x, Least(i) + more));
            (x, spare) = (x + Least(i) + more + gap, spare - more);
        }

        return new ColumnFit(places, shown < wanted.Count);
    }
}
