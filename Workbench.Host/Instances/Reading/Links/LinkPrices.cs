using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>Reads what each row of a table of links costs, and how long its link is, from the columns that were chosen.</summary>
internal sealed class LinkPrices
{
    private static readonly Vocabulary Currencies = new("the currency", "currency moneda divisa moeda devise monnaie wahrung =curr =ccy");
    private static readonly Vocabulary UnitWords = new("the unit", "=unit =units =uom =unidad =unidade =unite =einheit");

    private readonly Header header;
    private readonly int amount, length, currencies, units;
    private readonly bool isProduct;
    private readonly NumberStyle amountStyle, lengthStyle;
    private readonly ColumnUnit amountUnit, lengthUnit;
    private readonly string? ratePer;

    // The 100 of "Price per 100 m".
    private readonly int rateSpan;

    public LinkPrices(Header header, ReadOptions options)
    {
        (this.header, isProduct, length) = (header, header[Role.Rate] >= 0, header[Role.Length] ?? -1);
        amount = header[isProduct ? Role.Rate : Role.Cost]!.Value;
        int TextColumn(Vocabulary words) => header.Columns(words).Where(column => !header.HoldsNumbers(column)).FirstOrDefault(-1);
        (currencies, units) = (TextColumn(Currencies), TextColumn(UnitWords));
        amountStyle = new NumberStyle(header.Origin, options.DecimalMark, header.Table.Separator, header.Body.Select(Amount))
        {
            MayHaveThousands = !isProduct && ColumnMeaning.SuggestsThousands(header[amount]),
        };
        lengthStyle = header.Table.Style(options.DecimalMark, header.Body, [length]);
        amountUnit = new ColumnUnit(header.Origin, header[amount].Currency ?? (isProduct ? null : header[amount].LengthUnit));
        lengthUnit = new ColumnUnit(header.Origin, length < 0 ? null : header[length].LengthUnit);
        ratePer = !isProduct ? null : header.Sample.Select(Per).FirstOrDefault(unit => unit is not null) ?? header[amount].LengthUnit;
        rateSpan = header[amount].AllWords is [.., _, var count, var unit] && Measures.Length(unit) is not null
            && int.TryParse(count, out var span) && span > 0 ? span : 1;
        Scale = new CostScale(amountStyle, options);
    }

    public CostScale Scale { get; }

    public bool CostIsLength => !isProduct && amount == length;

    /// <summary>The cell that should price a row: its cost, or whichever of its rate and length is not a number.</summary>
    public string Cell(Row row) => isProduct && !NumberText.IsNumber(row[length]) ? row[length] : Amount(row);

    /// <summary>A row's raw cost, or <see cref="Instance.NoEdge"/>.</summary>
    /// <exception cref="InputException">It is no cost, or is in another unit than the rest.</exception>
    public long Read(Row row)
    {
        var raw = !isProduct ? Scale.Read(row[amount], row.Line) : Scale.IsMarkedNoLink(Cell(row), row.Line)
            ? Instance.NoEdge : Product(row);
        if (raw != Instance.NoEdge)
        {
            amountUnit.Note((CostIsLength ? null : Stated(row, currencies))
                ?? (isProduct ? null : Stated(row, CostIsLength || length < 0 ? units : -1))
                ?? Shown(row, amount)?.Split('/')[0], row.Line);
        }

        return raw;
    }

    /// <summary>A row's length, or null. A length that is not the cost cannot spoil a file, so one that is unclear is none.</summary>
    public decimal? Length(Row row, long raw)
    {
        if (CostIsLength || length < 0 || !NumberText.IsNumber(row[length]))
        {
            return CostIsLength && raw != Instance.NoEdge ? CostScale.Value(raw) : null;
        }

        try
        {
            return ReadLength(row);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The units of the costs and of the lengths, once every row is read.</summary>
    public (string? Cost, string? Length) SettleUnits()
    {
        var cost = amountUnit.Settle(amountStyle.Unit);
        var unit = CostIsLength ? cost : lengthUnit.Settle(null);
        var guessed = header.Choices[Role.Rate] is null;
        if (isProduct && (guessed || (unit is null) != (ratePer is null)))
        {
            header.Origin.Warn(Doubt.Product, $"each cost was worked out as {header.Label(length)} times {header.Label(amount)}"
                + (unit is null || ratePer is null ? ", taking both to be in one unit of length" : unit == ratePer ? ""
                    : $", with {unit} turned into {ratePer}")
                + (guessed ? $". If that is right, add --columns {header.Choice(Role.Length, length)},{header.Choice(Role.Rate, amount)}."
                    : "."));
        }

        if (header.Table.Look?.MergedNumbers.Where(cell => cell.Column == amount).ToList() is [var merged, ..] && !isProduct)
        {
            header.Origin.Warn(Doubt.MergedCost, $"a cost that is merged over several rows was taken as that of each, as on "
                + $"{header.Origin.Place(merged.Line)}. If it is their sum, give each link its own.");
        }

        return (cost, unit);
    }

    private string Amount(Row row) => isProduct && row[amount].Split('/') is [var number, _] && Per(row) is not null ? number : row[amount];

    private string? Shown(Row row, int column) => header.Table.Look?.UnitAt(row.Line, column);

    private string? Per(Row row) =>
        (row[amount].Contains('/') ? row[amount] : Shown(row, amount))?.Split('/') is [_, var per] ? Measures.Length(per.Trim()) : null;

    private static string? Stated(Row row, int column) =>
        row[column].Length == 0 ? null : Measures.Currency(row[column]) ?? Measures.Length(Heading.PhraseOf(row[column])) ?? row[column];

    private decimal ReadLength(Row row)
    {
        var value = lengthStyle.Exact(row[length], row.Line, "the length");
        lengthUnit.Note(UnitOfLength(row), row.Line);
        return value is >= 0 and < 1e13m
            ? value
            : throw header.Origin.Error(row.Line, $"the length {Origin.Quote(row[length])} is negative or too large. Correct it.");
    }

    private string? UnitOfLength(Row row) =>
        lengthStyle.Unit ?? Shown(row, length) ?? (Stated(row, units) is var unit && Measures.Metres(unit) is not null ? unit : null);

    private long Product(Row row)
    {
        var (size, rate) = (ReadLength(row), amountStyle.Exact(Amount(row), row.Line, "the rate"));
        var factor = (Measures.Metres(UnitOfLength(row) ?? header[length].LengthUnit) / Measures.Metres(Per(row) ?? ratePer) ?? 1)
            / rateSpan;
        return Math.Abs((double)size * (double)factor * (double)rate) < 1e13
            ? Scale.Of(size * factor * rate, row.Line)
            : throw header.Origin.Error(row.Line, "the length times the rate is past the limit of 10^12. Use a larger unit.");
    }
}
