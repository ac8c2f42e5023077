using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>Gathers what a table of links says beyond ends and costs: the row that priced each pair, and each row with a status.</summary>
internal sealed class SheetRows(Header header, Repeats? repeats)
{
    private readonly int[] others =
    [
        .. Enumerable.Range(0, header.Width).Where(column => column != header[Role.From] && column != header[Role.To]
            && column != header[Role.Cost] && column != header[Role.Status] && header.Row[column].Length > 0),
    ];

    private readonly List<LinkRow> rows = [];
    private readonly Dictionary<(int, int), (int Row, decimal Cost)> priced = [];

    /// <summary>Whether the table has nothing more to say, so that no row need be kept.</summary>
    public bool IsEmpty => others.Length == 0 && header[Role.Status] is not >= 0;

    public void Add(LinkRow link, Row row, long raw)
    {
        var pair = (Math.Min(link.U, link.V), Math.Max(link.U, link.V));
        var cost = raw == Instance.NoEdge ? 0 : CostScale.Value(raw);
        var prices = raw != Instance.NoEdge && (!priced.TryGetValue(pair, out var best)
            || (repeats == Repeats.Min && cost < best.Cost) || (repeats == Repeats.Max && cost > best.Cost));
        if (prices)
        {
            priced[pair] = (rows.Count, cost);
        }

        if (link.U != link.V && (prices || link.Status != LinkStatus.Offered))
        {
            rows.Add(link with { Cells = Array.ConvertAll(others, column => row[column].Replace(NumberText.ExactPoint, '.')) });
        }
    }

    /// <param name="numbers">The final number of each vertex, or null to keep them.</param>
    /// <param name="lengthUnit">The unit of the lengths.</param>
    public LinkSheet? Build(int[]? numbers, string? lengthUnit) => IsEmpty ? null : new LinkSheet(
        Array.ConvertAll(others, column => SiteNames.Clean(header.Row[column])),
        [
            .. rows.Where((link, i) => link.Status != LinkStatus.Offered
                || priced[(Math.Min(link.U, link.V), Math.Max(link.U, link.V))].Row == i)
                .Select(link => numbers is null ? link : link with { U = numbers[link.U], V = numbers[link.V] }),
        ])
    { LengthUnit = lengthUnit };
}
