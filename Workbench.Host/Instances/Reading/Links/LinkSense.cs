using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>Tests whether rows that were read as links make a network. Two columns of anything else seldom do.</summary>
/// <param name="header">The header.</param>
/// <param name="guessed">Whether no heading said that the two columns are the ends of links.</param>
internal sealed class LinkSense(Header header, bool guessed)
{
    private const int AsStart = 1, AsEnd = 2;
    private const int RowsKept = 200;

    // For each vertex: the columns that it stands in, and a forest whose trees are the parts of the network.
    private readonly List<int> columns = [], parents = [];
    private readonly HashSet<long> costs = [];
    private readonly List<(int U, int V)> firstRows = [];
    private (int U, int V) last;
    private int links;

    public void Add(int u, int v, long raw)
    {
        while (parents.Count <= Math.Max(u, v))
        {
            parents.Add(parents.Count);
            columns.Add(0);
        }

        columns[u] |= AsStart;
        columns[v] |= AsEnd;
        parents[Root(u)] = Root(v);
        (links, last) = (links + 1, (u, v));
        if (firstRows.Count < RowsKept)
        {
            firstRows.Add((u, v));
        }

        if (costs.Count < 3)
        {
            costs.Add(raw);
        }
    }

    /// <exception cref="InputException">They were not links.</exception>
    public void Check(SiteNames names, bool hasPricedLoops)
    {
        var (n, parts) = (parents.Count, Enumerable.Range(0, parents.Count).CountBy(Root).Select(part => part.Value).ToList());
        var numbers = guessed && names.Names.All(name => NumberText.IsNumber(name));
        var apart = !columns.Contains(AsStart | AsEnd);
        var dense = numbers && names.Names.All(name => NumberText.Parse(name)!.Digits.Length <= $"{n}".Length || name.Contains('e'));
        var sign = n >= 6 && 10 * parts.Count(size => size == 2) >= 4 * n ? "leave nearly every site in a pair of its own"
            : !guessed ? null
            : apart && ((parts.Count > 1 && links > 2) || (numbers && !dense)) ? "have no site in both columns"
            : numbers && n > links + 1 ? "are too few to join their sites"
            : numbers && hasPricedLoops ? "join sites to themselves, at a cost"
            : null;
        var (ends, origin) = ($"{header.Label(header[Role.From]!.Value)} and {header.Label(header[Role.To]!.Value)}", header.Origin);
        if (sign is not null)
        {
            throw origin.Error($"read as links between {ends}, its rows {sign}. If they are links, add --input-format links. "
                + "If they are sites, name their columns, as in --columns x=1,y=2, or add --input-format points for x, y and z.");
        }

        var doubt = !guessed ? null
            : apart && (links > 2 || parts.Count > 1) ? "no site is in both columns"
            : numbers && parts.Count > 1 ? "they do not join all their sites"
            : numbers && costs.Count <= 2 && links > 4 ? "their costs could be flags"
            : numbers && header.IsAbsent && CouldBePoints(names) ? "they are in no order, and could be x, y and a demand"
            : null;
        if (doubt is null && parts is [> 2, 2] && Math.Min(last.U, last.V) == n - 2
            && (RowWords.HintsAtCharge(names.Names[last.U]) || RowWords.HintsAtCharge(names.Names[last.V])))
        {
            origin.Warn(Doubt.Charge, $"{VertexLabels.Pair(names.Names, last.U, last.V)}, in the last row, are linked to nothing else. "
                + "If that row is a charge and no link, delete it.");
        }
        else if (doubt is not null)
        {
            origin.Warn(Doubt.Layout, $"its rows were read as links between {ends}, though {doubt}. "
                + "If they are links, add --input-format links; if not, name the columns with --columns.");
        }
    }

    /// <summary>
    /// Points on a small grid pass for links unless one has x = y, which only many rows are sure to show. But a list of links mostly
    /// has the lesser end on the same side, or goes on from a site of the row above.
    /// </summary>
    private bool CouldBePoints(SiteNames names)
    {
        var numbers = names.Names.Select(name => long.TryParse(name, out var number) ? number : -1).ToList();
        var rising = firstRows.Count(row => numbers[row.U] < numbers[row.V]);
        var following = firstRows.Zip(firstRows.Skip(1)).Count(rows => rows.First.V == rows.Second.U);
        var bothWays = firstRows.Count(row => firstRows.Contains((row.V, row.U)));
        return links > 5 && links < 7 * parents.Count
            && 7 * Math.Max(Math.Max(rising, firstRows.Count - rising), Math.Max(following + 1, bothWays)) < 6 * firstRows.Count;
    }

    private int Root(int v)
    {
        while (parents[v] != v)
        {
            parents[v] = parents[parents[v]];
            v = parents[v];
        }

        return v;
    }
}
