using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>The column that says which links exist already, must be built, or may not be.</summary>
internal sealed class StatusColumn
{
    private static readonly Vocabulary Words = new("the status", "status estatus statut =estado =situacao =etat =zustand");
    private static readonly Vocabulary Existing = new(
        "existing", "existing exists built existente existentes construido existant existante bestand bestehend vorhanden");

    private static readonly Vocabulary Required = new(
        "required", "required mandatory obligatorio requerido obrigatorio obligatoire requis erforderlich pflicht");

    private static readonly Vocabulary Forbidden = new("forbidden", "forbidden prohibited prohibido proibido interdit interdite verboten");
    private static readonly Vocabulary Offered = new(
        "offered",
        "offered optional candidate new possible proposed planned open allowed available quoted nuevo nueva opcional candidato novo "
            + "propuesto nouveau optionnel neu moglich geplant");

    private static readonly Vocabulary Feasible = new(
        "whether it can be built",
        "=feasible =available =possible =allowed =viable =factible =disponible =viavel =faisable =machbar =moglich");

    private static readonly Vocabulary Denials = new("a denial", "no n false 0 nao non nein");

    private readonly Header header;
    private readonly Dictionary<string, LinkStatus?> seen = [];
    private readonly int column;

    /// <summary>Takes the column, if there is one. One that has none of the three words is about something else.</summary>
    public StatusColumn(Header header)
    {
        this.header = header;
        var given = header[Role.Status] is not null;
        var columns = header.Columns(Words, Role.Status);
        var marking = given ? columns : Array.FindAll(columns, other => header.Body.Any(row => Of(row[other]) > LinkStatus.Offered));
        column = marking.Length > 1 ? throw header.Tie(marking, Words.What, Role.Status)
            : header.Use(Role.Status, marking.FirstOrDefault(-1));
        if (column >= 0 || given)
        {
            return;
        }

        if (columns is [var first, ..] && header.Body.FirstOrDefault(row => Of(row[first]) is null) is { } odd)
        {
            header.Origin.Warn(Doubt.Status,
                $"{header.Label(first)} holds words such as {Origin.Quote(odd[first])}, so every link was taken as "
                + "one that could be built. Write existing, required or forbidden there, or add --columns status= to pass over it.");
        }

        if (header.Columns(Feasible) is [var flag, ..] && header.Body.Any(row => Denials.Has(Heading.PhraseOf(row[flag]))))
        {
            header.Origin.Warn(Doubt.Status, $"{header.Label(flag)} seems to rule some links out, and was not used. Delete those rows, "
                + "or write forbidden in a column headed 'status'; or add --columns status= to pass over it.");
        }

        WarnOfUnused(header, "To have it count, give it the words existing, required and forbidden and add --columns status=HEADING.");
    }

    public bool IsThere => column >= 0;

    /// <summary>Warns of a column that has no role, and has one of the three words as its heading or in its first cells.</summary>
    public static void WarnOfUnused(Header header, string cure)
    {
        bool Marks(string text) => text.Length is > 3 and < 16 && char.IsLetter(text[0]) && Parse(text) > LinkStatus.Offered;
        if (header.Choices[Role.Status] is null && header.Free.Where(column => Marks(header.Row[column])
                || (Words.IsIn(header[column]) ? header.Body.Select(row => row[column]) : header.Cells(column)).Distinct().Any(Marks))
            .ToList() is [var unused, ..])
        {
            header.Origin.Warn(Doubt.Status,
                $"{header.Label(unused)} seems to say what exists, is required or is forbidden, and was not used. {cure}");
        }
    }

    /// <exception cref="InputException">The word is none of those known.</exception>
    public LinkStatus Read(Row row) => column < 0 ? LinkStatus.Offered : Of(row[column]) ?? throw header.Origin.Error(
        row.Line, $"the status is {Origin.Quote(row[column])}. Write existing, required or forbidden, or leave it empty.");

    private static LinkStatus? Parse(string cell) => Heading.PhraseOf(cell) switch
    {
        "" => cell.Length == 0 || NumberText.IsNoLink(cell) ? LinkStatus.Offered : null,
        var word when Existing.Has(word) => LinkStatus.Existing,
        var word when Required.Has(word) => LinkStatus.Required,
        var word when Forbidden.Has(word) => LinkStatus.Forbidden,
        var word => Offered.Has(word) || NumberText.IsNoLink(cell) ? LinkStatus.Offered : null,
    };

    private LinkStatus? Of(string cell) => seen.TryGetValue(cell, out var status) ? status : seen[cell] = Parse(cell);
}
