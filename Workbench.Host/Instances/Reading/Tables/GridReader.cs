using System.Runtime.CompilerServices;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>Reads a matrix with names along its top and down its side, whole or one triangle.</summary>
internal sealed class GridReader(GridFrame frame)
{
    // What a column holds where it is not the costs to a vertex.
    private const int Unnamed = -1, Ports = -2, Ignored = -3;

    private Table Table => frame.Table;

    private Row Top => frame.Top;

    private int Side => frame.Side;

    public Draft Read(ReadOptions options)
    {
        var (origin, names) = (Table.Origin, new SiteNames());
        var body = Table.Rows.Where(row => row.Line > Top.Line && !IsTotals(row));
        var columns = ReadNames(names, body);
        var n = names.Count;
        var scale = new CostScale(
            Table.Style(
                options.DecimalMark,
                body,
                [.. Enumerable.Range(0, columns.Length).Where(i => columns[i] >= 0).Select(i => Side + 1 + i)]),
            options.Decimals);
        var (matrix, lines) = (new CostMatrix(origin, scale, n), new int[n]);
        var (listed, limits) = (0L, new int[n]);
        var ports = Array.IndexOf(columns, Ports) is >= 0 and var place ? Side + 1 + place : -1;
        var portStyle = Table.Style(options.DecimalMark, body, [ports], small: true);
        Array.Fill(limits, Draft.NoLimit);
        matrix.Cells.Fill(Instance.NoEdge);
        foreach (var row in body)
        {
            var u = names.Require(row[Side], origin, row.Line);
            lines[u] = lines[u] == 0
                ? row.Line
                : throw origin.Error(row.Line, $"{Origin.Quote(row[Side])} already has {origin.Place(lines[u])}. Keep one.");
            listed += ReadRow(row, u, columns, matrix.Cells.Slice(u * n, n), scale);
            limits[u] = row[ports].Length > 0 ? portStyle.Limit(row[ports], row.Line, "the count of ports") : Draft.NoLimit;
            origin.RequireSize(row.Line, n, listed);
        }

        // A triangle has nothing to put in its first or its last row.
        var whole = MirrorIfTriangle(matrix.Cells, n);
        var missing = Enumerable.Range(0, n).Where(v => lines[v] == 0).ToList();
        if (missing.Count > 0 && (whole || missing.Count > 1 || (missing[0] != 0 && missing[0] != n - 1)))
        {
            throw origin.Error(
                lines.Max(),
                $"the grid is short: there is no row for {VertexLabels.List(names.Names, missing)}. Add a row for each name, "
                    + "or remove its column.");
        }

        var (count, first) = matrix.Settle();
        var labels = names.AsNumbers()?.SequenceEqual(Enumerable.Range(0, n)) == true ? null : names.Names;
        return count == 0
            ? new Draft(origin, whole ? "a grid" : "one triangle of a grid", matrix.Build()) { Names = labels, Limits = limits }
            : throw matrix.Asymmetry(first, (u, _) => lines[u], labels);
    }

    private bool IsTotals(Row row)
    {
        var totals = Table.IsTotal(row[Side]);
        if (totals)
        {
            Table.Origin.Notice($"{Table.Origin.Place(row.Line)} was left out as a row of totals");
        }

        return totals;
    }

    /// <summary>
    /// A grid in which no link is given both ways is a triangle, whichever side each cost is on. Says whether it is whole.
    /// </summary>
    private static bool MirrorIfTriangle(Span<long> cells, int n)
    {
        var whole = false;
        for (var u = 0; u < n && !whole; u++)
        {
            for (var v = 0; v < u; v++)
            {
                whole |= cells[(u * n) + v] != Instance.NoEdge && cells[(v * n) + u] != Instance.NoEdge;
            }
        }

        for (var u = 0; u < n && !whole; u++)
        {
            for (var v = 0; v < u; v++)
            {
                cells[(u * n) + v] = cells[(v * n) + u] = Math.Min(cells[(u * n) + v], cells[(v * n) + u]);
            }
        }

        return whole;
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
        var along = SiteNames.Of([.. headings.Select(SiteNames.Clean)], headings.Length);
        if (along.Find(firstRows[0][Side]) is null && firstRows is [_, var second] && along.Find(second[Side]) == 0)
        {
            names.Add(firstRows[0][Side], origin, firstRows[0].Line);
        }

        var columns = new int[headings.Length];
        for (var i = 0; i < columns.Length; i++)
        {
            var before = names.Count;
            var phrase = Vocabulary.Phrase(headings[i]);
            var extra = phrase is "ports" or "puertos" ? Ports : Table.IsTotal(phrase) || frame.IsNotes(Side + 1 + i) ? Ignored : 0;
            columns[i] = headings[i].Length == 0 ? Unnamed
                : extra != 0 && !body.Any(row => row[Side] == headings[i]) ? extra
                : names.Add(headings[i], origin, Top.Line);
            if (columns[i] >= 0 && names.Count == before)
            {
                throw origin.Error(Top.Line, $"{Origin.Quote(headings[i])} heads two columns. Give each its own name.");
            }
        }

        if (along.Find(firstRows[0][Side]) == 1 && body.Last() is var last && names.Find(last[Side]) is null
            && last[Side + count].Length > 0)
        {
            names.Add(last[Side], origin, last.Line);
        }

        return columns;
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
