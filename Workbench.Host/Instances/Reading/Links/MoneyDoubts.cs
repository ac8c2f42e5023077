using Workbench.Host.Instances.Reading.Tables;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>
/// What speaks against the column of money that was chosen as the cost. No list of words is complete, so the numbers are asked too.
/// </summary>
/// <param name="header">The header.</param>
/// <param name="meanings">Those of its free columns.</param>
/// <param name="chosen">The column.</param>
internal sealed class MoneyDoubts(Header header, IReadOnlyDictionary<int, Meaning> meanings, int chosen)
{
    private static readonly Vocabulary Discounts = new("a discount", "discount descuento desconto remise rabais rabatt nachlass");

    private readonly ColumnFigures figures = new(header);

    /// <summary>A price may be for a unit, and so may money in words that are not known. A plain cost or amount is for the whole.</summary>
    private bool MayBePerUnit =>
        ColumnMeaning.Prices.IsIn(header[chosen]) || (header[chosen].Words.Length > 1 && !ColumnMeaning.IsPlainMoney(header[chosen]));

    private string Keep => $"--columns {header.Choice(Role.Cost, chosen)}";

    /// <summary>The rest of a warning, or null.</summary>
    /// <param name="rivals">Other sums of money that it does not explain.</param>
    /// <param name="lengths">The columns that could be the length.</param>
    /// <param name="isTotal">Whether its heading or the numbers show it to be the whole cost.</param>
    public string? Find(IEnumerable<int> rivals, int[] lengths, bool isTotal)
    {
        if (rivals.Concat(isTotal ? [] : Siblings()).FirstOrDefault(column => !figures.AreEqual(chosen, column), -1) is >= 0 and var rival)
        {
            return $"and not {header.Label(rival)}. Choose with {Keep} or {header.Choice(Role.Cost, rival)}.";
        }

        if (!isTotal && header.Columns(ColumnMeaning.Quantities).Concat(header.Columns(Discounts))
            .FirstOrDefault(column => column != chosen && header.Cells(column).Exists(cell => cell.Any(char.IsAsciiDigit))
                && figures.Varies(column), -1) is >= 0 and var other)
        {
            return $"with no regard to {header.Label(other)}. If that is right, add {Keep}; if not, add a column with the totals.";
        }

        if (isTotal || lengths.Length == 0)
        {
            return null;
        }

        if (meanings.Keys.FirstOrDefault(column => meanings[column] == Meaning.Rate, -1) is >= 0 and var rate
            && !figures.IsMultiple(chosen, rate))
        {
            return $"which is not the length times {header.Label(rate)}. Choose with {Keep} or {header.Choice(Role.Rate, rate)}.";
        }

        var sign = lengths is not [var length] ? null
            : figures.IsConstant(chosen) && !figures.IsConstant(length) ? "is the same in every row"
            : MayBePerUnit && figures.CouldBeRate(chosen, length) ? "does not grow with the length"
            : null;
        return sign is null ? null
            : $"which {sign}. If it is a price for each unit of length, add --columns {header.Choice(Role.Rate, chosen)}; if not, {Keep}.";
    }

    /// <summary>"Cable cost" suggests that other things cost too, and then any amounts beside it may be theirs.</summary>
    private IEnumerable<int> Siblings() => ColumnMeaning.IsPlainMoney(header[chosen]) ? [] : meanings.Keys.Where(column =>
        column != chosen && meanings[column] is Meaning.Unknown or Meaning.Quote && header.HoldsNumbers(column) && figures.Varies(column));
}
