using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>Reads a table with a row for each link that could be built.</summary>
internal sealed record LinksReader(Table Table, IEnumerable<Row> Body, int From, int To, int Cost, string Description)
{
    /// <summary>The links under a header, or null if no row names their columns.</summary>
    public static LinksReader? WithHeader(Table table)
    {
        if (Header.Find(table, IsLinks) is not { } header)
        {
            return null;
        }

        var ends = header.HasBoth(Vocabulary.From, Vocabulary.To)
            ? [header.Claim(Vocabulary.From), header.Claim(Vocabulary.To)]
            : header.Columns(Vocabulary.Name).Select(header.Claim).ToArray();
        var cost = header.Claim(Vocabulary.Cost);
        var numbers = header.Unclaimed(numbers: true, ends);
        if (cost < 0 && numbers.Length != 1)
        {
            throw table.Origin.Error(header.Row.Line, "no column holds the costs. Add one, or head it 'cost'.");
        }

        var chosen = cost < 0 || numbers.Length > 1;
        cost = cost < 0 ? numbers[0] : cost;
        var description = chosen ? $"links with their costs under {Origin.Quote(header.Row[cost])}" : "links";
        return new LinksReader(table, header.Body, ends[0], ends[1], cost, description);
    }

    /// <summary>
    /// Links told by their content: two columns of names and one of numbers. Null if the table has no such shape.
    /// </summary>
    public static LinksReader? ByContent(Table table)
    {
        var rows = table.Head.FindAll(row => row.Filled.Count() >= 3 && row.Filled.Any(cell => NumberText.IsNumber(cell)));
        if (2 * rows.Count < table.Head.Count(row => row.Filled.Count() >= 2) || rows.Count == 0)
        {
            return null;
        }

        var (texts, numbers) = (Header.ColumnsOf(rows, numbers: false), Header.ColumnsOf(rows, numbers: true));
        int[] all = [.. texts.Union(numbers).Order()];
        var columns = (texts, numbers) switch
        {
            ([_, _, ..], [var cost]) => [.. Ends(rows, texts), cost],
            ([_, _, ..], [_, _, ..]) when Shared(rows, Ends(rows, texts)) > 0 => throw table.Origin.Error(
                rows[0].Line,
                "several columns could hold the costs. Add a header row that names from, to and cost, "
                    + "and quote any decimal comma."),
            _ when all.Length == 3 && numbers.Contains(all[2]) && (texts.Length == 0 || Repeats(rows, all)) => all,
            _ => (int[]?)null,
        };
        if (columns is not [var from, var to, var costs])
        {
            return null;
        }

        // A row above the first link is a title or a header, unless it names a site: then it is a link with a bad cost.
        var sites = SiteNames.Of([.. rows.SelectMany(row => new[] { row[from], row[to] }).Select(SiteNames.Clean)], 2 * rows.Count);
        var first = table.Head.Find(row => row[from].Length > 0 && row[to].Length > 0
            && (NumberText.IsNumber(row[costs]) || (sites.Find(row[from]) ?? sites.Find(row[to])) is not null)) ?? rows[0];
        var description = first == table.Head[0] ? "links with no header" : $"links from {table.Origin.Place(first.Line)} on";
        return new LinksReader(table, table.Below(first).Prepend(first), from, to, costs, description);
    }

    public Draft Read(ReadOptions options)
    {
        var (origin, names) = (Table.Origin, new SiteNames());
        var scale = new CostScale(Table.Style(options.DecimalMark, Body, [Cost]), options.Decimals);
        var edges = new EdgeList(origin, scale);
        foreach (var row in Body)
        {
            if ((row[From].Length == 0 || row[To].Length == 0)
                && (row[From] + row[To] + row[Cost] == "" || row.Cells.Any(Table.IsTotal)))
            {
                origin.Notice(
                    row.Cells.Any(Table.IsTotal)
                        ? "a row of totals was left out"
                        : "rows with neither names nor a cost were left out");
                continue;
            }

            var (u, v) = (names.Add(row[From], origin, row.Line), names.Add(row[To], origin, row.Line));
            var cost = row[Cost].Length > 0 && !NumberText.IsNoLink(row[Cost])
                ? scale.Read(row[Cost], row.Line)
                : throw origin.Error(
                row.Line,
                $"the link between {VertexLabels.Pair(names.Names, u, v)} has no cost. A blank is not zero: fill it in, "
                    + "or delete the row.");
            edges.Add(u, v, cost, row.Line);
        }

        if (names.Count == 0)
        {
            throw origin.Error(Table.Head[^1].Line, "there is a header, but no link under it. Add a row for each link.");
        }

        names.NoticeLookalikes(origin);
        var numbers = names.AsNumbers();
        if (numbers is not null)
        {
            edges.Renumber(numbers);
        }

        var labels = numbers is null ? names.Names : null;
        return new Draft(origin, Description, edges.Build(names.Count, labels)) { Names = labels };
    }

    /// <summary>Headings such as "from" and "to", or a cost beside two such as "Site A" and "Site B".</summary>
    private static bool IsLinks(Header header) =>
        (header.Has(Vocabulary.Cost) || !header.HasNumber)
        && (header.HasEnds
            || (header.Has(Vocabulary.Cost) && header.Columns(Vocabulary.Name).Length == 2 && !PositionColumns.AreIn(header)));

    /// <summary>Of several columns of text, the two that have the most values in common.</summary>
    private static int[] Ends(List<Row> rows, int[] texts) =>
        texts.Take(10).SelectMany(
            first => texts.Take(10).Where(second => second > first), (first, second) => new[] { first, second })
            .MaxBy(pair => Shared(rows, pair))!;

    /// <summary>Where names can be numbers, links differ from sites in that a name comes up again.</summary>
    private static bool Repeats(List<Row> rows, int[] columns) =>
        Shared(rows, columns) > 0 || 2 * rows.DistinctBy(row => row[columns[0]]).Count() <= rows.Count;

    private static int Shared(List<Row> rows, int[] pair) =>
        rows.Select(row => row[pair[0]]).Intersect(rows.Select(row => row[pair[1]]), StringComparer.OrdinalIgnoreCase).Count();
}
