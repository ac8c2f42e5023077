namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>What people write in the rows of a table that are neither links nor sites.</summary>
internal static class RowWords
{
    private static readonly Vocabulary Totals = new(
        "a total", "total totals totales totais totaux subtotal subtotals sum suma soma somme *summe gesamt* insgesamt ergebnis");

    private static readonly Vocabulary Charges = new(
        "a charge",
        "vat tax taxes gst hst iva igv itbis impuesto impuestos imposto impostos icms iss tva taxe mwst ust *steuer discount descuento "
            + "desconto remise rabais rabatt skonto contingency imprevistos imprevus shipping delivery freight frete versand overhead "
            + "overheads net netto brutto neto gross ht ttc average mean promedio media moyenne mittelwert");

    private static readonly Vocabulary Statistics = new(
        "a statistic", "all average avg mean median max min maximum minimum centroid promedio moyenne mittelwert durchschnitt");

    private static readonly Vocabulary Services = new(
        "a service",
        "all whole todos todas tous toutes alle project proyecto projeto projet projekt* management design survey testing fee fees "
            + "permits insurance misc miscellaneous other sundries varios divers sonstiges pauschal*");

    private static readonly Vocabulary Fillers = new(
        "a filler", "grand general geral generale sub sous sales incl excl inc ex plus zzgl inkl at of de da do a cost costs price amount");

    private static readonly Vocabulary Sections = new(
        "a section",
        "phase stage section part zone area region district sector lot package option group ring route batch fase etapa seccion secao "
            + "parte zona tramo trecho lote grupo tranche etape secteur partie *abschnitt bereich gebiet teil los stufe gruppe "
            + "note notes source nota fuente fonte quelle hinweis");

    /// <summary>Whether a cell is the word for a total and no more: "Total", "Grand total".</summary>
    public static bool IsTotal(string cell) =>
        cell is ['t' or 'T' or 'g' or 'G' or 's' or 'S' or 'z' or 'Z' or 'i' or 'I', ..] and { Length: >= 3 and <= 16 }
        && !char.IsAsciiDigit(cell[^1]) && Words(cell) is var words
        && words.Any(Totals.Has) && words.All(word => Totals.Has(word) || Fillers.Has(word));

    /// <summary>Whether a cell is the word for a figure about the other rows and no more. A site could be called so too.</summary>
    public static bool IsStatistic(string cell) =>
        cell.Length is >= 3 and <= 12 && Statistics.Has(cell.TrimEnd(':', '.').ToLowerInvariant());

    /// <summary>Whether a cell says "as above".</summary>
    public static bool IsDitto(string cell) => cell.Length <= 13 && cell.ToLowerInvariant()
        is "\"" or "''" or "”" or "„" or "〃" or "»" or "-\"-" or "idem" or "ídem" or "id." or "ditto" or "dito" or "do."
        or "dto." or "dto" or "as above" or "same as above";

    /// <summary>Whether a cell names a charge on the whole and no more: "VAT 21%".</summary>
    public static bool IsCharge(string cell) => Words(cell) is var words && words.Any(Charges.Has)
        && words.All(word => Charges.Has(word) || Fillers.Has(word) || char.IsAsciiDigit(word[0]));

    /// <summary>Whether a name has a word that an item for the whole project would: "Project management", "All sites".</summary>
    public static bool HintsAtCharge(string cell) => Words(cell).Any(word => Services.Has(word) || Charges.Has(word));

    /// <summary>Whether a cell names a sum or a charge: "Depot total", "VAT 21%".</summary>
    public static bool IsSummary(string cell) =>
        cell.Length is > 1 and < 100 && cell.Any(char.IsLetter) && (Words(cell).Any(Totals.Has) || IsCharge(cell));

    /// <summary>Whether a cell that is alone in its row reads as a remark or a caption such as "Phase 2", and not as a name.</summary>
    public static bool IsCaption(string cell) => cell is [.., ':'] or ['*' or '-' or '=', ..] || (Words(cell) is var words
        && (words.Length >= 5 || (words.Any(Sections.Has) && (cell.Contains(':') || words.Any(IsOrdinal)))));

    private static bool IsOrdinal(string word) => word.Length == 1 || char.IsAsciiDigit(word[0]) || word.Trim('i', 'v', 'x') == "";

    private static string[] Words(string cell) =>
        Heading.PhraseOf(cell.Replace("St", "st")).Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
