using System.Globalization;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>How the numbers in the first rows of some columns bear on each other.</summary>
internal sealed class ColumnFigures(Header header)
{
    public bool IsConstant(int column) => header.Cells(column) is { Count: >= 3 } cells && cells.TrueForAll(cell => cell == cells[0]);

    /// <summary>Whether a column is mostly less than another, or is its running sum.</summary>
    public bool IsNoTotalOf(int total, int part) => Numbers(total).Zip(Numbers(part)).ToList() is var rows
        && (2 * rows.Count(row => row.First < row.Second) > rows.Count
            || (rows is [var first, var next, ..] && first.First == first.Second
                && Math.Abs(next.First - next.Second - first.First) < 0.01));

    /// <summary>Whether a column is a rate times some third column, within a hundredth, in most of the first rows.</summary>
    public bool IsMultiple(int total, int rate) => Enumerable.Range(0, header.Width).Except([total, rate]).Any(length =>
        Numbers(total).Zip(Numbers(rate), Numbers(length)).Select(row => row.First / row.Second / row.Third).Where(double.IsFinite)
            .ToList() is var ratios
        && new[] { 1, 0.001, 1000 }.Any(factor => 2 * ratios.Count(ratio => Math.Abs((ratio / factor) - 1) <= 0.01) > ratios.Count));

    /// <summary>The first rows as numbers, read in the likelier way. They only serve to compare columns.</summary>
    private double[] Numbers(int column) =>
    [
        .. header.Sample.Select(row => NumberText.Parse(row[column].Split('/')[0]) is { Readings: var (point, comma) } number
            ? double.Parse(number.Invariant(point && !(comma && header.Table.Separator == ';') ? '.' : ','), CultureInfo.InvariantCulture)
            : double.NaN),
    ];
}
