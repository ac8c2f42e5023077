using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>
/// Chooses what a link costs: a sum of money, or else a length times a rate, or else a length. Where another column has as good a
/// claim the file is refused, and where one has a lesser claim there is a warning.
/// </summary>
internal sealed class CostColumns(Header header)
{
    private readonly ColumnFigures figures = new(header);
    private readonly Dictionary<int, Meaning> meanings =
        header.Free.ToDictionary(column => column, column => ColumnMeaning.Of(header, column));

    /// <summary>Whether the user or any heading names a cost.</summary>
    public static bool AreNamed(Header header) =>
        header[Role.Cost] >= 0 || header[Role.Rate] >= 0 || header[Role.Length] >= 0
        || header.Free.Any(column => ColumnMeaning.NamesCost(header[column]));

    /// <summary>Gives columns the role of the cost, or those of a rate and a length, and that of the length if there is one.</summary>
    /// <exception cref="InputException">No column holds the costs, or two could.</exception>
    public static void Claim(Header header) => new CostColumns(header).Claim();

    /// <summary>The best column of an answer's costs, or -1. An answer need have none, so nothing is refused.</summary>
    public static int InAnswer(Header header) => new CostColumns(header).meanings
        .Where(column => column.Value <= Meaning.Length || ColumnMeaning.NamesCost(header[column.Key]))
        .OrderBy(column => header[column.Key].Phrase == "cost" ? -1 : (int)column.Value).Select(column => column.Key).FirstOrDefault(-1);

    private void Claim()
    {
        if (header[Role.Cost] is null && header[Role.Rate] is not >= 0 && Money() is { } money)
        {
            header.Use(Role.Cost, money);
        }

        if (header[Role.Cost] is >= 0 and var cost)
        {
            var own = ColumnMeaning.Of(header, cost) == Meaning.Length;
            header.Use(Role.Length, header[Role.Length] ?? (own ? cost : Lengths() is [var only] ? only : -1));
        }
        else if (header[Role.Rate] >= 0 || (header[Role.Rate] is null && With(Meaning.Rate).Length > 0))
        {
            ClaimProduct();
        }
        else
        {
            ClaimLength();
        }
    }

    private int[] With(Meaning meaning) => [.. meanings.Keys.Where(column => meanings[column] == meaning)];

    private int[] Numeric(Meaning meaning) => Array.FindAll(With(meaning), header.HoldsNumbers);

    /// <summary>Of some columns, those that the words fit best, or all where they fit none.</summary>
    private int[] Best(int[] columns, Vocabulary words) =>
        words.Columns([.. Enumerable.Range(0, header.Width).Select(column => columns.Contains(column) ? header[column] : null)])
            is [_, ..] best
            ? best
            : columns;

    private int[] Lengths() => header[Role.Length] is { } given ? (given < 0 ? [] : [given])
        : Best(Best(Numeric(Meaning.Length) is [_, ..] filled ? filled : With(Meaning.Length), ColumnMeaning.Totals),
            ColumnMeaning.Lengths);

    private int? Money()
    {
        var all = meanings.Keys.Where(column => meanings[column] <= Meaning.Weight).ToArray();
        var money = all.Any(header.HoldsNumbers) ? Array.FindAll(all, header.HoldsNumbers) : all;
        if (money.Length == 0)
        {
            return null;
        }

        // A quote's line has a quantity, a price and their product, whatever it calls them.
        if (money.Length > 1 && !money.Any(column => meanings[column] == Meaning.Total))
        {
            foreach (var product in Array.FindAll(money, sum => money.Any(price => price != sum && figures.IsMultiple(sum, price))).Take(1))
            {
                meanings[product] = Meaning.Total;
            }
        }

        // With no such product, a price beside a quantity is for each of it.
        if (money is [var only] && meanings[only] == Meaning.Cost && ColumnMeaning.Prices.IsIn(header[only]) && Lengths().Length == 0
            && header.Columns(ColumnMeaning.Quantities) is [var quantity] && header.HoldsNumbers(quantity) && figures.Varies(quantity))
        {
            meanings[only] = Meaning.Rate;
            return null;
        }

        var rank = money.Min(column => meanings[column]);
        var chosen =
            header.Only(Best(Array.FindAll(money, column => meanings[column] == rank), ColumnMeaning.Costs), "the cost", Role.Cost);
        var rivals = money.Where(column => column != chosen && meanings[column] <= Meaning.Amount).ToList();
        if (rank == Meaning.Total)
        {
            // A total explains its parts, and a price that it multiplies. One that is less than the cost, or runs on, is of something else.
            rivals.RemoveAll(column => meanings[column] != Meaning.Total
                && (!ColumnMeaning.Costs.IsAll(header[column]) || figures.IsMultiple(chosen, column)));
            if (rivals is [var plain] && header[chosen].Words.Length == 1 && figures.IsNoTotalOf(chosen, plain))
            {
                (chosen, rivals[0]) = (plain, chosen);
            }
        }

        rivals.AddRange(all.Where(column => meanings[column] < rank && header.Cells(column).Exists(cell => cell.Any(char.IsAsciiDigit))));
        if (new MoneyDoubts(header, meanings, chosen).Find(rivals, Lengths(), rank == Meaning.Total) is { } doubt)
        {
            Warn(chosen, doubt);
        }

        return chosen;
    }

    private void ClaimProduct()
    {
        var rate = header[Role.Rate] ?? header.Only(With(Meaning.Rate), "the rate", Role.Rate);
        var lengths = Lengths() is [_, ..] found ? found : header.Columns(ColumnMeaning.Quantities);
        if (lengths.Length > 0)
        {
            header.Use(Role.Rate, rate);
            header.Use(Role.Length, header.Only(lengths, "the length", Role.Length));
            return;
        }

        if (header[Role.Rate] is not null || header[rate].AllWords.Contains("per") || Numeric(Meaning.Unknown).Length > 0)
        {
            throw header.Origin.Error(header.Row.Line, $"{header.Label(rate)} is a rate, and no column holds the lengths. "
                + $"Name them with --columns length=HEADING, or add --columns {header.Choice(Role.Cost, rate)}.");
        }

        Warn(header.Use(Role.Cost, rate), $"which may be a rate. If it is the whole cost, add --columns {header.Choice(Role.Cost, rate)}.");
    }

    private void ClaimLength()
    {
        var unknown = Numeric(Meaning.Unknown);
        if (Lengths() is [_, ..] lengths)
        {
            var length = header.Only(lengths, "the cost", Role.Cost);
            var rivals = unknown.Where(column => header[Role.Length] is null && figures.Varies(column));
            header.Use(Role.Length, header.Use(Role.Cost, header.Only([length, .. rivals], "the cost", Role.Cost)));
            if (Numeric(Meaning.Length).Where(column => column != length).ToList() is [var other, ..]
                && header.Choices[Role.Length] is null)
            {
                Warn(length, $"and not {header.Label(other)}. Choose with --columns {header.Choice(Role.Cost, length)} or "
                    + $"{header.Choice(Role.Cost, other)}.");
            }

            return;
        }

        var named = Array.FindAll(unknown, column => ColumnMeaning.NamesCost(header[column]));
        var nameless = Array.FindAll(Numeric(Meaning.Label), column => ColumnMeaning.Unlabelled(header[column])
            && column > header[Role.To]);
        var candidates = Array.Find([named, unknown, Numeric(Meaning.Other), nameless], columns => columns.Length > 0)
            ?? throw header.Origin.Error(
                header.Row.Line, "no column holds the costs. Add one headed 'cost', or name it with --columns cost=HEADING.");
        var cost = header.Use(Role.Cost, header.Only(candidates, "the cost", Role.Cost));
        if (meanings[cost] != Meaning.Unknown && !header.IsAbsent && !ColumnMeaning.Times.IsIn(header[cost]))
        {
            Warn(cost, "the only column of amounts, though it may hold something else. "
                + $"If that is right, add --columns {header.Choice(Role.Cost, cost)}.");
        }
    }

    private void Warn(int column, string doubt) =>
        header.Origin.Warn(Doubt.CostColumn, $"the costs were taken from {header.Label(column)}, {doubt}");
}
