using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Grids;

/// <summary>Reads a matrix with names along its top and down its side, whole or one triangle.</summary>
internal sealed class GridReader(GridFrame frame)
{
    private Table Table => frame.Table;

    private Row Top => frame.Top;

    private int Side => frame.Side;

    public Draft Read(ReadOptions options)
    {
        var (origin, names) = (Table.Origin, new SiteNames());
        var body = Table.Rows.Where(row => row.Line > Top.Line && !IsTotals(row) && !frame.IsLabelRow(row));
        var heads = new GridColumns(frame);
        var columns = heads.Read(names, body);
        var n = names.Count;
        var style = Table.Style(
            options.DecimalMark, body, [.. Enumerable.Range(0, columns.Length).Where(i => columns[i] >= 0).Select(i => Side + 1 + i)]);
        var scale = new CostScale(style, options);
        var (matrix, lines) = (new CostMatrix(origin, scale, n), new int[n]);
        var (listed, limits) = (0L, new int[n]);
        var ports = heads.PortsColumn;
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
        heads.Report();
        var corner = new Heading(Top[Side - frame.Shift]);
        var unit = Table.Look?.OneUnit(origin, Top.Line, style.Unit) ?? style.Unit ?? corner.Currency ?? corner.LengthUnit;
        var isLength = Measures.Metres(unit) is not null || (unit is null && Links.ColumnMeaning.Lengths.IsIn(corner));
        return CostSense.Checked(draft with { Names = labels, Limits = limits, Unit = unit, CostIsLength = isLength }, options);
    }

    private bool IsTotals(Row row)
    {
        // A site has a 0 where its row and its column cross.
        if (RowWords.IsStatistic(row[Side])
            && !(Array.IndexOf(Top.Cells, row[Side]) is >= 0 and var own && row[own + frame.Shift] is ['0', ..] zero
                && !zero.AsSpan().ContainsAnyInRange('1', '9')))
        {
            Table.Origin.Warn(Doubt.NamedTotal, $"{Origin.Quote(row[Side])} on {Table.Origin.Place(row.Line)} was left out, as a figure "
                + "about the other rows. If it is a site, give it a longer name.");
            return true;
        }

        var totals = RowWords.IsTotal(row[Side]);
        if (totals)
        {
            Table.Origin.Notice($"{Table.Origin.Place(row.Line)} was left out as a row of totals");
        }

        return totals;
    }

    private int ReadRow(Row row, int u, int[] columns, Span<long> costs, CostScale scale)
    {
        var listed = 0;
        for (var i = 0; Side + 1 + i < row.Cells.Length; i++)
        {
            var (cell, v) = (row.Cells[Side + 1 + i], i < columns.Length ? columns[i] : GridColumns.Unnamed);
            if (v == GridColumns.Unnamed && NumberText.IsNumber(cell))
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
