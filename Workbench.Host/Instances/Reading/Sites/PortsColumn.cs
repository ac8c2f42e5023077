using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Finds the column that says how many links each site can take. A capacity in megawatts or seats is not that.</summary>
internal static class PortsColumn
{
    private const int MostLikely = 48;

    private static readonly Vocabulary Plain = new("the ports", "ports puertos portas anschlusse", "degree grado grau degre =grad =k")
    {
        Unless = new("other ports", "used usados ocupados utilises belegt lat latitude lon longitude heating cooling in out weighted"),
    };

    private static readonly Vocabulary Vague = new(
        "the ports",
        "limit limite connections conexiones conexoes connexions verbindungen",
        "port puerto porta",
        "capacity capacidad capacidade capacite kapazitat");

    private static readonly Vocabulary OnePort = new("what may be the number of a port", "port puerto porta")
    {
        Unless = new("a count", "max maximum maximo maxima maximal total limit limite capacity count"),
    };

    private static readonly Vocabulary Beside = new(
        "a word beside it",
        "max maximum maximo maxima maximal total number no num n of de per site node switch link links cable cables connection degree");

    public static bool IsIn(Header header) => Columns(header).Length > 0;

    /// <summary>Takes the column, or gives -1.</summary>
    /// <param name="header">The header.</param>
    /// <param name="options">The options for a table of sites. Null for a table of limits, which is there for nothing else.</param>
    public static int Claim(Header header, ReadOptions? options)
    {
        var columns = Columns(header);
        var vague = header[Role.Ports] is null && !header.Has(Plain);
        if (vague && options is not null)
        {
            columns = Array.FindAll(columns, column =>
                header.Body.All(row => row[column].Length == 0 || NumberText.IsNoLink(row[column])
                    || (int.TryParse(row[column].Replace(".0", ""), out var ports) && ports <= MostLikely)));
        }

        var chosen = header.Use(Role.Ports, columns.Length > 1 ? throw header.Tie(columns, Plain.What, Role.Ports)
            : columns.FirstOrDefault(-1));
        if (vague && chosen >= 0 && (OnePort.Columns([header[chosen]]).Length > 0
            || header[chosen].AllWords.All(word => word is not ("limit" or "limite") && !Plain.Has(word) && !Beside.Has(word))))
        {
            WarnIfUsed(header, chosen, options);
        }

        return chosen;
    }

    /// <summary>Warns that a column was taken for the ports, unless an option sets them anyway.</summary>
    public static void WarnIfUsed(Header header, int column, ReadOptions? options)
    {
        if (options is { Degree: null, Tour: false })
        {
            header.Origin.Warn(Doubt.Ports, $"{header.Label(column)} was taken as the number of links that each site can have. "
                + $"If it is, add --columns {header.Choice(Role.Ports, column)}; if not, add --degree K.");
        }
    }

    private static int[] Columns(Header header) => header[Role.Ports] is not null || header.Has(Plain)
        ? header.Columns(Plain, Role.Ports)
        : Array.FindAll(header.Columns(Vague), column =>
            header[column].AllWords.All(word => Vague.Has(word) || Beside.Has(word) || Plain.Has(word))
            && (header.HoldsNumbers(column) || header.Cells(column).Count == 0));
}
