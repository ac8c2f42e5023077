using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>Finds the two columns that hold the ends of a link.</summary>
internal static class EndColumns
{
    private static readonly Vocabulary NoEnd = new(
        "no end",
        "date fecha data datum time hora zeit year lat latitude lon lng long longitude x y easting northing port ports type "
            + "distance dist cost price length km demand capacity population rank");

    private static readonly Vocabulary From = new(
        "the start of a link",
        "from origin origen desde origem origine von fromnode",
        "source start* inicio src depart partida quelle anfang input init orig fbus fnode =de =u =i =a =tail =row =in_fid")
    { Unless = NoEnd };

    private static readonly Vocabulary To = new(
        "the end of a link",
        "to destination destino hasta hacia nach ziel* tonode",
        "target end fin dest dst para ate vers arrivee cible chegada fim bis ende endknoten endpunkt near term tbus tnode "
            + "=v =j =b =a =head =col")
    { Unless = NoEnd };

    private static readonly Vocabulary Twins = new("an end", "var level bus") { Unless = NoEnd };
    private static readonly Vocabulary Ids = new("an id", "id no nr number code index");

    /// <summary>Headings such as "from" and "to". With no cost beside them, single letters are likelier to be sites.</summary>
    public static bool AreNamed(Header header) => Header.AreTwo(Starts(header), Ends(header))
        && (header[Role.From] is not null || header.Row.Filled.All(cell => cell.Length > 1)
            || (CostColumns.AreNamed(header)
                && header.Row.Filled.Count(cell => cell is "A" or "B" or "C" or "D" or "a" or "b" or "c" or "d") < 4));

    /// <summary>Two headings such as "Site A" and "Site B", or none.</summary>
    public static int[] Alike(Header header) =>
        Undated(header, header.Columns(Sites.NameColumn.Words)) is [_, _] pair ? pair
        : header.Columns(Twins) is [_, _] twins ? twins
        : [];

    /// <summary>Takes the two columns, once <see cref="AreNamed"/> or <see cref="Alike"/> has found them.</summary>
    /// <exception cref="InputException">Several columns fit one end.</exception>
    public static (int From, int To) Claim(Header header)
    {
        if (!AreNamed(header))
        {
            return Alike(header) is [var one, var other]
                ? (header.Use(Role.From, one), header.Use(Role.To, other))
                : throw header.Origin.Error(header.Row.Line, "--columns leaves no two columns for the ends. Name both from and to.");
        }

        if ((Starts(header), Ends(header)) is ([_, _] starts, [_, _] ends) && !starts.Intersect(ends).Any()
            && (IdFirst(header, starts), IdFirst(header, ends)) is ([var fromId, var fromName], [var toId, var toName]))
        {
            // Names read better, but only ids are sure to tell two sites apart.
            var sites = header.Body.SelectMany(row => new[] { (Id: row[fromId], Name: row[fromName]), (Id: row[toId], Name: row[toName]) })
                .ToHashSet();
            var named = sites.DistinctBy(site => site.Id).Count() == sites.Count
                && sites.DistinctBy(site => site.Name).Count() == sites.Count;
            return (header.Use(Role.From, named ? fromName : fromId), header.Use(Role.To, named ? toName : toId));
        }

        var from = header.Use(Role.From, header.Only(Starts(header), From.What, Role.From));
        return (from, header.Use(Role.To, header.Only(Ends(header), To.What, Role.To)));
    }

    private static int[] Starts(Header header) => Undated(header, header.Columns(From, Role.From));

    private static int[] Ends(Header header) => Undated(header, header.Columns(To, Role.To));

    /// <summary>"Start" and "End" may be those of the works.</summary>
    private static int[] Undated(Header header, int[] columns) =>
        Array.FindAll(columns, column => column == header[Role.From] || column == header[Role.To] || !header.HoldsDates(column));

    private static int[] IdFirst(Header header, int[] pair) => Ids.IsIn(header[pair[0]]) == Ids.IsIn(header[pair[1]])
        ? []
        : [.. pair.OrderBy(column => !Ids.IsIn(header[column]))];
}
