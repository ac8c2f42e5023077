using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Grids;

/// <summary>Tells which site each column of a grid is the costs to, and which columns hold something else.</summary>
internal sealed class GridColumns(GridFrame frame)
{
    // What a column holds where it is not the costs to a vertex.
    public const int Unnamed = -1;
    private const int Ports = -2, Ignored = -3;

    private static readonly Vocabulary PortWords =
        new("the ports", "=ports =puertos =portas =anschlusse =max_ports =degree =max_degree =limit");
    private static readonly Vocabulary Extras = new(
        "another column", "=id =index =lat =latitude =lon =lng =longitude =demand =population =address =zip =easting =northing");

    private readonly List<string> unused = [];

    /// <summary>The column of the ports, on either side of the names, or -1. Known after <see cref="Read"/>.</summary>
    public int PortsColumn { get; private set; }

    private Table Table => frame.Table;

    private Row Top => frame.Top;

    private int Side => frame.Side;

    /// <summary>The vertex of each column right of the names, or what else it holds.</summary>
    public int[] Read(SiteNames names, IEnumerable<Row> body)
    {
        var (origin, headings) = (Table.Origin, Top.Cells[(Side + 1 - frame.Shift)..]);
        var count = headings.Count(heading => heading.Length > 0);
        var firstRows = Table.Head.Where(row => row.Line > Top.Line && !frame.IsLabelRow(row)).Take(2).ToList();
        var full = firstRows.Sum(row => row.Filled.Count() - 1) > (2 * count) - 2;
        origin.RequireSize(Top.Line, count, full ? (long)count * count : SizeLimits.Pairs(count));

        // A staircase, as road atlases print, has one name only down the side: the first or the last.
        var along = SiteNames.Of([.. headings.Select(SiteNames.Clean)]);
        if (along.Find(firstRows[0][Side]) is null && firstRows is [_, var second] && along.Find(second[Side]) == 0)
        {
            names.Add(firstRows[0][Side], origin, firstRows[0].Line);
        }

        var columns = new int[headings.Length];
        for (var i = 0; i < columns.Length; i++)
        {
            var before = names.Count;
            var extra = Extra(Side + 1 + i, headings[i]);
            columns[i] = headings[i].Length == 0 ? Unnamed
                : extra != 0 && !body.Any(row => along.Find(row[Side]) == i) ? extra
                : names.Add(headings[i], origin, Top.Line);
            if (columns[i] == Ignored)
            {
                unused.Add(Origin.Quote(headings[i]));
            }

            if (columns[i] >= 0 && names.Count == before)
            {
                throw origin.Error(Top.Line, $"{Origin.Quote(headings[i])} heads two columns. Give each its own name.");
            }
        }

        if (along.Find(firstRows[0][Side]) == 1 && body.LastOrDefault() is { } last && names.Find(last[Side]) is null
            && last[Side + count].Length > 0)
        {
            names.Add(last[Side], origin, last.Line);
        }

        PortsColumn = Array.IndexOf(columns, Ports) is >= 0 and var place
            ? Side + 1 + place
            : Array.FindIndex(Top.Cells[..Side], cell => PortWords.IsAll(new Heading(cell)));
        return columns;
    }

    public void Report()
    {
        var ports = PortsColumn;
        unused.AddRange(Top.Cells.Take(Side).Where((cell, column) => cell.Length > 0 && column != ports)
            .Select(cell => Origin.Quote(cell)));
        if (ports >= 0)
        {
            Table.Origin.Notice($"ports from {Origin.Quote(Top[ports - frame.Shift])}");
        }

        if (unused.Count > 0)
        {
            Table.Origin.Notice($"not used: {Origin.List(unused)}");
        }

        if (frame.CouldBeBare)
        {
            Table.Origin.Warn(Doubt.Layout, "its first row and column were read as names. If they are costs, write 0 on the diagonal; "
                + "if not, write a word in the corner.");
        }

        Table.Look?.Warn(Table.Origin, Top.Line, null);
    }

    /// <summary>What a column holds if no row turns out to bear its name, or 0 where it can only be a site's.</summary>
    private int Extra(int column, string text)
    {
        var cells = frame.Below.ConvertAll(row => row[column]);
        var words = cells.Count(cell => cell.Any(char.IsLetter) && cell[0] != '#' && !NumberText.IsNumber(cell)
            && !NumberText.IsNoLink(cell));
        var heading = new Heading(text.Any(char.IsAsciiDigit) ? "" : text);
        return PortWords.IsAll(heading) ? Ports
            : (text is "x" or "y" or "X" or "Y" && column <= Side + 3) || RowWords.IsTotal(text)
                || RowWords.IsStatistic(text) || frame.IsNotes(column) || Extras.IsAll(heading)
                || (words > 1 && cells.Distinct().Count() > 2 && !cells.Exists(cell => NumberText.IsNumber(cell))) ? Ignored
            : 0;
    }
}
