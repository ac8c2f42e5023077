using System.Runtime.CompilerServices;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Grids;

/// <summary>Reads a matrix with names along its top and down its side, whole or one triangle.</summary>
internal sealed class GridReader(GridFrame frame)
{
    // What a column holds where it is not the costs to a vertex.
    private const int Unnamed = -1, Ports = -2, Ignored = -3;

    private static readonly Vocabulary PortWords = new("the ports", "=ports =puertos =portas =anschlusse");
    private static readonly Vocabulary Extras = new(
        "another column", "=id =index =lat =latitude =lon =lng =longitude =demand =population =address =zip =easting =northing");

    private readonly List<string> unused = [];

    private Table Table => frame.Table;

    private Row Top => frame.Top;

    private int Side => frame.Side;

    public Draft Read(ReadOptions options)
    {
        var (origin, names) = (Table.Origin, new SiteNames());
        var body = Table.Rows.Where(row => row.Line > Top.Line && !IsTotals(row));
        var columns = ReadNames(names, body);
        var n = names.Count;
        var style = Table.Style(
            options.DecimalMark, body, [.. Enumerable.Range(0, columns.Length).Where(i => columns[i] >= 0).Select(i => Side + 1 + i)]);
        var scale = new CostScale(style, options);
        var (matrix, lines) = (new CostMatrix(origin, scale, n), new int[n]);
        var (listed, limits) = (0L, new int[n]);
        var ports = Array.IndexOf(columns, Ports) is >= 0 and var place
            ? Side + 1 + place
            : Array.FindIndex(Top.Cells[..Side], cell => PortWords.IsAll(new Heading(cell)));
        var portStyle = Table.Style(options.DecimalMark, body, [ports], small: true);
        Array.Fill(limits, Draft.NoLimit);
        matrix.Cells.Fill(Instance.NoEdge);
        RowFaults.Each(origin, body, row => Origin.Quote(row[Side]), row =>
        {
            var u = names.Require(row[Side], origin, row.Line);
            lines[u] = lines[u] == 0
                ? row.Line
                : throw origin.Error(row.Line, $"{Origin.Quote(row[Side])} already has {origin.Place(lines[u])}. Keep one.");
            listed += ReadRow(row, u, columns, matrix.Cells.Slice(u * n, n), scale);
            limits[u] = row[ports].Length > 0 ? portStyle.Limit(row[ports], row.Line, "the count of ports") : Draft.NoLimit;
            origin.RequireSize(row.Line, n, listed);
        });

        // A triangle has nothing to put in its first or its last row.
        matrix.Settle();
        var whole = !matrix.IsTriangle;
        var missing = Enumerable.Range(0, n).Where(v => lines[v] == 0).ToList();
        if (missing.Count > 0 && (whole || missing.Count > 1 || (missing[0] != 0 && missing[0] != n - 1)))
        {
            throw origin.Error(
                lines.Max(),
                $"the grid is short: there is no row for {VertexLabels.List(names.Names, missing)}. Add a row for each name, "
                    + "or remove its column.");
        }

        var labels = names.Labels();
        var draft = new Draft(origin, whole ? "a grid" : "one triangle of a grid", matrix.Build((u, _) => lines[u], labels));
        Report(ports);
        var corner = new Heading(Top[Side - frame.Shift]);
        var unit = Table.Look?.OneUnit(origin, Top.Line, style.Unit) ?? style.Unit ?? corner.Currency ?? corner.LengthUnit;
        var isLength = Measures.Metres(unit) is not null || (unit is null && Links.ColumnMeaning.Lengths.IsIn(corner));
        return CostSense.Checked(draft with { Names = labels, Limits = limits, Unit = unit, CostIsLength = isLength }, options);
    }

    private void Report(int ports)
    {
        unused.AddRange(Top.Cells.Take(Side).Where((cell, column) => cell.Length > 0 && column != ports).Select(cell => Origin.Quote(cell)));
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

    private bool IsTotals(Row row)
    {
        var totals = RowWords.IsTotal(row[Side]);
        if (totals)
        {
            Table.Origin.Notice($"{Table.Origin.Place(row.Line)} was left out as a row of totals");
        }

        return totals;
    }

    /// <summary>The vertex of each column right of the names, or what else it holds.</summary>
    private int[] ReadNames(SiteNames names, IEnumerable<Row> body)
    {
        var (origin, headings) = (Table.Origin, Top.Cells[(Side + 1 - frame.Shift)..]);
        var count = headings.Count(heading => heading.Length > 0);
        var firstRows = Table.Head.Where(row => row.Line > Top.Line).Take(2).ToList();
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

        return columns;
    }

    /// <summary>What a column holds if no row turns out to bear its name, or 0 where it can only be a site's.</summary>
    private int Extra(int column, string text)
    {
        var cells = frame.Below.ConvertAll(row => row[column]);
        var words = cells.Count(cell => cell.Any(char.IsLetter) && cell[0] != '#' && !NumberText.IsNumber(cell) && !NumberText.IsNoLink(cell));
        var heading = new Heading(text.Any(char.IsAsciiDigit) ? "" : text);
        return PortWords.IsAll(heading) ? Ports
            : RowWords.IsTotal(text) || frame.IsNotes(column) || Extras.IsAll(heading)
                || (words > 1 && cells.Distinct().Count() > 2 && !cells.Exists(cell => NumberText.IsNumber(cell))) ? Ignored
            : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRow(Row row, int u, int[] columns, Span<long> costs, CostScale scale)
    {
        var listed = 0;
        for (var i = 0; Side + 1 + i < row.Cells.Length; i++)
        {
            var (cell, v) = (row.Cells[Side + 1 + i], i < columns.Length ? columns[i] : Unnamed);
            if (v == Unnamed && NumberText.IsNumber(cell))
            {
                throw Table.Origin.Error(
                    row.Line, $"{Origin.Quote(cell)} stands in a column with no name. Name the column, or quote a decimal comma.");
            }

            if (v >= 0 && v != u && cell.Length > 0 && (char.IsAsciiDigit(cell[0]) || !NumberText.IsNoLink(cell)))
            {
                costs[v] = scale.Read(cell, row.Line);
                listed++;
            }
        }

        return listed;
    }
}
