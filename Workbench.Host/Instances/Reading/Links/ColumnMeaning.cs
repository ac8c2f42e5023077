using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>What the numbers in a column of a table of links are. Those up to <see cref="Weight"/> are costs, the best first.</summary>
internal enum Meaning
{
    Total,
    Cost,
    Amount,
    Quote,
    Weight,
    Length,
    Rate,
    Unknown,

    /// <summary>A measure of something else, such as a capacity or a time.</summary>
    Other,

    /// <summary>The number of a row or a document, or a date.</summary>
    Label,
}

/// <summary>Tells a column's <see cref="Meaning"/> from its heading, and from the units in its cells.</summary>
internal static class ColumnMeaning
{
    public static readonly Vocabulary Lengths = new(
        "the length",
        "distance distancia length longitud largo comprimento extensao longueur lineaire *lange *laenge entfernung distanz abstand "
            + "*strecke dist len leng metraje metragem mileage chainage");

    public static readonly Vocabulary Costs = new(
        "the cost", "cost costs costo costos coste costes price precio custo custos preco cout couts prix *kosten *preis");

    public static readonly Vocabulary Prices = new("a price", "price precio preco prix *preis");

    public static readonly Vocabulary Quantities = new("a quantity", "qty quantity cantidad quantidade qtd quantite qte menge");

    public static readonly Vocabulary Times = new(
        "a time", "time times duration minutes mins seconds hours latency delay tiempo tempo temps duree *zeit *dauer ms");

    public static readonly Vocabulary Totals = new("a total", "total totals totalcost gesamt* summe sum ttc");

    private static readonly Vocabulary Amounts = new(
        "an amount",
        "amount importe monto montante montant *betrag valor subtotal capex opex investment inversion investimento investissement "
            + "investition budget presupuesto orcamento expense expenses fee fare spend");

    private static readonly Vocabulary Parts = new(
        "a part",
        "material materials materiales materiais materiel labour labor installation maintenance net gross netto brutto trenching digging "
            + "neto bruto liquido brut excavation civils civil_works permits mano_de_obra obra_civil instalacion zanja mao_de_obra "
            + "instalacao main_d_oeuvre genie_civil pose tiefbau montage lohn verlegung");

    private static readonly Vocabulary Quotes = new(
        "a quote", "quote quoted quotation cotizacion cotacao devis angebot offer oferta offre bid tender estimate");

    private static readonly Vocabulary Weights = new("a weight", "weight weights peso poids gewicht =w =c");
    private static readonly Vocabulary Values = new("a value", "value valeur wert");
    private static readonly Vocabulary Per = new("per", "per por par pro je");
    private static readonly Vocabulary Wholes = new(
        "a link", "link connection route edge enlace ligacao liaison verbindung year yr month mo");
    private static readonly Vocabulary Rates = new(
        "a rate",
        "unit unitario unitaire einzel* einheits* meterpreis stuckpreis kilometerpreis",
        "rate tariff tarifa tarif satz pu =p_u =ep");

    private static readonly Vocabulary Scalings = new(
        "a word that makes money a rate", "linear lineal lineaire ml each factor multiplier facteur fator *faktor");

    private static readonly Vocabulary Grades = new(
        "a word that makes money a grade", "band class category tier level group score index type banda clase categoria classe categorie");

    private static readonly Vocabulary Extras = new("money on top of a cost", "extra additional adicional mehrkosten zusatzkosten");

    private static readonly Vocabulary Fillers = new(
        "a word that leaves money whole", "link edge route connection estimated est approx of de do da du the in en em ex excl vat ht net");

    private static readonly Vocabulary Running = new("a running sum", "running cumulative acumulado");
    private static readonly Vocabulary Qualifiers = new(
        "a qualifier",
        "grand general geral line item row link cable fibre fiber trench trenching installed net gross netto brutto ht "
            + "in ex inc incl excl with without con sin com sem vat tax iva tva mwst percent");

    private static readonly Vocabulary Labels = new(
        "a label",
        "no nr nro num number numero *nummer id fid oid objectid osmid ref reference referencia code codigo index idx key rank row line "
            + "item pos date fecha datum year ano annee jahr centre center centro zip phone unnamed rownames version kostenstelle =n");

    private static readonly Vocabulary Others = new(
        "another measure",
        "capacity capacidad capacidade capacite *kapazitat cap bandwidth speed maxspeed velocidad vitesse lanes flow demand load traffic "
            + "volume count passengers population fibres fibers cores pairs diameter voltage resistance reactance loss slope grade "
            + "gradient elevation height depth width lat latitude lon lng longitude x y z easting northing type class category phase "
            + "zone priority level port ports vat tax iva tva mwst discount percent probability rate "
            + "reliability kv kw mw mva mbps gbps kg mm ohm db");

    /// <summary>Whether a heading says that its column could be the cost.</summary>
    public static bool NamesCost(Heading heading) => Values.IsIn(heading) || OfHeading(heading) <= Meaning.Rate;

    /// <summary>Whether a heading says nothing of its column, which may then count up by chance.</summary>
    public static bool Unlabelled(Heading heading) => OfHeading(heading) is Meaning.Unknown or Meaning.Quote;

    /// <summary>Whether a heading names a cost and not what it is of: "Price (€)", and not "Cable cost" or "Materialkosten".</summary>
    public static bool IsPlainMoney(Heading heading) => heading.Words.All(word => word is "kosten" or "preis" or "betrag"
        || (word.Length <= 11 && !word.EndsWith("kosten", StringComparison.Ordinal) && (Costs.Has(word) || Amounts.Has(word)))
        || Quotes.Has(word) || Weights.Has(word) || Fillers.Has(word) || NumberText.IsCurrency(word) || char.IsAsciiDigit(word[0]));

    /// <summary>Whether a heading states a currency, or is in a language that parts thousands with a point.</summary>
    public static bool SuggestsThousands(Heading heading) => heading.Currency is not null
        || ((Costs.IsIn(heading) || Amounts.IsIn(heading)) && !heading.Words.Any(word => word is "cost" or "costs" or "price" or "amount"));

    public static Meaning Of(Header header, int column)
    {
        var (meaning, numbers, cells) = (OfHeading(header[column]), header.HoldsNumbers(column), header.Cells(column));
        var unit = UnitOf(header, column);
        return meaning switch
        {
            not Meaning.Label when cells is [var cell, ..] && cell.Split('/') is [var amount, var per] && NumberText.IsNumber(amount)
                && Measures.Length(per.Trim()) is not null && meaning != Meaning.Other => Meaning.Rate,
            not Meaning.Label when unit?.Split('/') is [_, .., var each] && Measures.Length(each) is not null => Meaning.Rate,
            Meaning.Total or Meaning.Unknown when Measures.Metres(unit) is not null => Meaning.Length,
            Meaning.Unknown when numbers && unit is not null => Meaning.Amount,
            Meaning.Unknown when numbers && Parts.IsAll(header[column]) => Meaning.Amount,
            Meaning.Unknown or Meaning.Rate when !numbers
                && !(meaning == Meaning.Rate && cells.Exists(cell => cell.Any(char.IsDigit))) => Meaning.Other,
            Meaning.Unknown when header.IsSerial(column) && !Values.IsIn(header[column]) => Meaning.Label,
            Meaning.Quote when unit is null && header.IsSerial(column) => Meaning.Label,
            _ => meaning,
        };
    }

    /// <summary>The unit in a column's first number, as it is typed or as a sheet shows it.</summary>
    public static string? UnitOf(Header header, int column) =>
        header.Sample.Find(row => NumberText.IsNumber(row[column])) is not { } row ? null
        : NumberText.Parse(row[column])!.Unit is [_, ..] typed ? typed
        : header.Table.Look?.UnitAt(row.Line, column);

    private static Meaning OfHeading(Heading heading)
    {
        var money = heading.Currency is not null || Costs.IsIn(heading) || Amounts.IsIn(heading);
        return IsLabel(heading, money) ? Meaning.Label
            : Running.IsIn(heading) ? Meaning.Other
            : IsRate(heading, money) ? Meaning.Rate
            : money && heading is { Currency: null, Words: [_, .., var last] } && Grades.Has(last) ? Meaning.Unknown
            : money && Extras.IsIn(heading) ? Meaning.Unknown
            : Totals.IsIn(heading) && (money || IsOnly(heading, Totals, Qualifiers, Quotes)) ? Meaning.Total
            : Costs.IsIn(heading) ? Meaning.Cost
            : (Others.IsIn(heading) || Times.IsIn(heading)) && !Amounts.IsIn(heading) ? Meaning.Other
            : money ? Meaning.Amount
            : Quotes.IsIn(heading) ? Meaning.Quote
            : Weights.IsIn(heading) ? Meaning.Weight
            : Lengths.IsIn(heading) || heading.LengthUnit is not null ? Meaning.Length
            : Meaning.Unknown;
    }

    /// <summary>"Quote no", "Nº orçamento" and "Cost centre" are labels. "Cost no VAT" and "Line total" are not.</summary>
    private static bool IsLabel(Heading heading, bool money) => Labels.IsAll(heading) || heading.AllWords is [.., "no"]
        || (heading is { Currency: null, Words: [var first, .., var last] } && !heading.Words.Any(Per.Has)
            && (Labels.Has(last) || (Labels.Has(first) && !Qualifiers.Has(first) && !(money && first is "year" or "index"))))
        || (heading.Words is [var only] && Labels.Has(only));

    /// <summary>Money for each unit of something, but not for each link or year. A "rate" of anything else is no price.</summary>
    private static bool IsRate(Heading heading, bool money)
    {
        var words = heading.AllWords;
        var per = Array.FindIndex(words, Per.Has) is >= 0 and var at && at + 1 < words.Length && !Wholes.Has(words[at + 1]);
        return money
            ? per || Rates.IsIn(heading) || (!Totals.IsIn(heading)
                && heading.Words.Any(word => Scalings.Has(word) || (heading.LengthUnit is not null && Measures.Length(word) is not null)))
            : Rates.IsAll(heading) || ((per || Rates.IsIn(heading))
                && words.All(word => Rates.Has(word) || Per.Has(word) || Quotes.Has(word) || Qualifiers.Has(word)
                    || Measures.Length(word) is not null));
    }

    private static bool IsOnly(Heading heading, params Vocabulary[] kinds) =>
        heading.AllWords.All(word => char.IsAsciiDigit(word[0]) || kinds.Any(kind => kind.Has(word)));
}
