using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>Reads a matrix with names along its top and down its side, whole or one triangle.</summary>
/// <param name="Table">The table.</param>
/// <param name="Top">The row of names.</param>
/// <param name="Side">The column of names.</param>
/// <param name="Shift">1 where the row of names lacks its corner cell, and so starts a column early. Otherwise 0.</param>
internal sealed record GridReader(Table Table, Row Top, int Side, int Shift)
{
    private const int RowsExamined = 5;

    /// <summary>The grid, or null if no row's names come back down a column beside numbers.</summary>
    /// <param name="table">The table.</param>
    /// <param name="named">Whether the user said that it is a grid, so that numbers in any order may be its names.</param>
    public static GridReader? Recognise(Table table, bool named)
    {
        for (var i = 0; i + 1 < table.Head.Count && i < 12; i++)
        {
            var (top, below) = (table.Head[i], table.Head.Skip(i + 1).Take(RowsExamined).ToList());
            var side = Array.FindIndex(below[0].Cells, cell => cell.Length > 0);
            var shift = side == 0 && top[0].Length > 0 && SiteNames.Of([SiteNames.Clean(top[0])], 1).Find(below[0][0]) is not null
                && !NumberText.IsNumber(top[0]) && below[0].Cells.Length > top.Cells.Length ? 1 : 0;
            List<string> headings = [.. top.Cells.Skip(side + 1 - shift).Where(cell => cell.Length > 0).Select(SiteNames.Clean)];
            var names = SiteNames.Of(headings, headings.Count);
            var matches = below.Count(row => names.Find(row[side]) is not null);
            var cells = below.SelectMany(row => row.Cells.Skip(side + 1).Take(20)).Where(cell => cell.Length > 0).ToList();
            if (headings.Count > 1 && 2 * matches >= below.Count
                && 3 * cells.Count(cell => NumberText.IsNumber(cell) || NumberText.IsNoLink(cell)) >= 2 * cells.Count
                && (named || !headings.TrueForAll(heading => NumberText.IsNumber(heading)) || CountsUp(top[side], headings)))
            {
                return new GridReader(table, top, side, shift);
            }
        }

        return null;
    }

    public Draft Read(ReadOptions options)
    {
        var (origin, names) = (Table.Origin, new SiteNames());
        var body = Table.Rows.Where(row => row.Line > Top.Line && !(Table.IsTotal(row[Side]) && !Top.Cells.Contains(row[Side])));
        var columns = ReadNames(names, body);
        var n = names.Count;
        var scale = new CostScale(Table.Style(options.DecimalMark, body, [.. Enumerable.Range(Side + 1, columns.Length)]), options.Decimals);
        var (matrix, lines) = (new CostMatrix(origin, scale, n), new int[n]);
        var listed = 0L;
        matrix.Cells.Fill(Instance.NoEdge);
        foreach (var row in body)
        {
            var u = names.Require(row[Side], origin, row.Line);
            lines[u] = lines[u] == 0 ? row.Line : throw origin.Error(row.Line, $"{Origin.Quote(row[Side])} already has {origin.Place(lines[u])}. Keep one.");
            listed += ReadRow(row, u, columns, matrix.Cells.Slice(u * n, n), scale);
            origin.RequireSize(row.Line, n, listed);
        }

        // A triangle has nothing to put in its first or its last row.
        if (Enumerable.Range(0, n).Where(v => lines[v] == 0).ToList() is { Count: > 0 } missing && missing is not [0] && !missing.SequenceEqual([n - 1]))
        {
            throw origin.Error(lines.Max(), $"the grid is short: there is no row for {VertexLabels.List(names.Names, missing)}. Add a row for each name.");
        }

        var whole = MirrorIfTriangle(matrix.Cells, n, lines);
        var (count, first) = matrix.Settle();
        var labels = names.AsNumbers()?.SequenceEqual(Enumerable.Range(0, n)) == true ? null : names.Names;
        return count == 0
            ? new Draft(origin, whole ? "a grid" : "one triangle of a grid", matrix.Build()) { Names = labels }
            : throw matrix.Asymmetry(first, (u, _) => lines[u], labels);
    }

    /// <summary>A bare matrix also repeats its first row down its first column. Numbers are only names where they count up.</summary>
    private static bool CountsUp(string corner, List<string> headings) => !NumberText.IsNumber(corner) && !NumberText.IsNoLink(corner)
        && headings.Zip(headings.Skip(1)).All(pair => long.TryParse(pair.First, out var a) && long.TryParse(pair.Second, out var b) && a < b);

    /// <summary>A grid in which no link is given both ways is a triangle, whichever side each cost is on. Says whether it is whole.</summary>
    private static bool MirrorIfTriangle(Span<long> cells, int n, int[] lines)
    {
        var whole = false;
        for (var u = 0; u < n && !whole; u++)
        {
            for (var v = 0; v < u; v++)
            {
                whole |= cells[(u * n) + v] != Instance.NoEdge && cells[(v * n) + u] != Instance.NoEdge;
            }
        }

        for (var u = 0; u < n; u++)
        {
            for (var v = 0; v < n && (!whole || lines[u] == 0); v++)
            {
                cells[(u * n) + v] = Math.Min(cells[(u * n) + v], cells[(v * n) + u]);
            }
        }

        return whole;
    }

    /// <summary>The vertex of each column right of the names, or -1 where it has no heading.</summary>
    private int[] ReadNames(SiteNames names, IEnumerable<Row> body)
    {
        var (origin, headings) = (Table.Origin, Top.Cells[(Side + 1 - Shift)..]);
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
            columns[i] = headings[i].Length == 0 ? -1 : names.Add(headings[i], origin, Top.Line);
            if (columns[i] >= 0 && names.Count == before)
            {
                throw origin.Error(Top.Line, $"{Origin.Quote(headings[i])} heads two columns. Give each its own name.");
            }
        }

        if (along.Find(firstRows[0][Side]) == 1 && body.Last() is var last && names.Find(last[Side]) is null && last[Side + count].Length > 0)
        {
            names.Add(last[Side], origin, last.Line);
        }

        return columns;
    }

    private int ReadRow(Row row, int u, int[] columns, Span<long> costs, CostScale scale)
    {
        var listed = 0;
        for (var i = 0; Side + 1 + i < row.Cells.Length; i++)
        {
            var (cell, v) = (row.Cells[Side + 1 + i], i < columns.Length ? columns[i] : -1);
            if (v < 0 && NumberText.IsNumber(cell))
            {
                throw Table.Origin.Error(row.Line, $"{Origin.Quote(cell)} stands in a column with no name. Name the column, or quote a decimal comma.");
            }

            if (v >= 0 && v != u && cell.Length > 0 && !NumberText.IsNoLink(cell))
            {
                costs[v] = scale.Read(cell, row.Line);
                listed++;
            }
        }

        return listed;
    }
}
