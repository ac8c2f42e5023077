using System.Globalization;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>How the numbers in the first rows of some columns bear on each other.</summary>
internal sealed class ColumnFigures(Header header)
{
    public bool IsConstant(int column) => header.Cells(column) is { Count: >= 3 } cells && cells.TrueForAll(cell => cell == cells[0]);

    /// <summary>A flag or a constant is no price.</summary>
    public bool Varies(int column) => !IsConstant(column) && !header.Cells(column).TrueForAll(cell => cell is "0" or "1");

    /// <summary>Whether two columns agree in every row of the table.</summary>
    public bool AreEqual(int one, int other) => header.Body.All(row => row[one] == row[other]);

    /// <summary>
    /// Whether prices do not grow with the lengths, and are either less than one for each unit or a short list of tariffs.
    /// </summary>
    public bool CouldBeRate(int price, int length)
    {
        var (prices, lengths) = (Numbers(price), Numbers(length));
        var (rows, small, agreeing, pairs) = (0, 0, 0, 0);
        for (var i = 0; i < prices.Length; i++)
        {
            (rows, small) = (rows + (double.IsFinite(prices[i] + lengths[i]) ? 1 : 0), small + (prices[i] < lengths[i] ? 1 : 0));
            for (var j = 0; j < i; j++)
            {
                var trend = (prices[i] - prices[j]) * (lengths[i] - lengths[j]);
                (agreeing, pairs) = (agreeing + (trend > 0 ? 1 : 0), pairs + (trend > 0 || trend < 0 ? 1 : 0));
            }
        }

        var tariffs = 2 * header.Cells(price).Distinct().Count() <= header.Cells(length).Distinct().Count();
        return rows >= 4 && 4 * agreeing <= 3 * pairs && (4 * small >= 3 * rows || tariffs);
    }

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
