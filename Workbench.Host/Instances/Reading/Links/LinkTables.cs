using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>Recognises a table of links, by its header or else by its content, and gives the way to read it.</summary>
internal static class LinkTables
{
    /// <summary>Null if no row names both ends, or has a cost beside two headings such as "Site A" and "Site B".</summary>
    public static Func<Draft>? WithHeader(Table table, ReadOptions options)
    {
        // A row with a number in it may be a link between sites called A and B, or may head the prices of 2025 and 2026.
        bool Fits(Header header) => EndColumns.AreNamed(header)
            ? !header.HasNumber || CostColumns.AreNamed(header)
                || (options.Columns.NameLinks && header.Row.Filled.All(cell => cell.Length > 1))
            : CostColumns.AreNamed(header) && EndColumns.Alike(header).Length == 2 && !Sites.PositionColumns.AreIn(header);
        if (Header.Find(table, Fits, options.Columns.ByHeading) is not { } found)
        {
            return null;
        }

        return () =>
        {
            var header = new Header(table, found.Row, options.Columns);
            var named = EndColumns.AreNamed(header);
            var (from, to) = EndColumns.Claim(header);
            var (start, end) = (header[from], header[to]);
            if (SubHeadings.Joined(header, (from, to)) is var joined && joined != header.Row)
            {
                header = new Header(table, joined, options.Columns);
                header.Use(Role.From, from);
                header.Use(Role.To, to);
            }

            var twins = start.Words.Length > 1 && start.Words.Except(end.Words).ToList() is [{ Length: 1 }];
            return LinksReader.Read(header, options, guessed: named ? start.Phrase is "a" : !twins);
        };
    }

    /// <summary>Null unless two columns could be names and another holds numbers.</summary>
    public static Func<Draft>? ByContent(Table table, ReadOptions options)
    {
        var rows = table.Head.FindAll(row => row.Filled.Count() >= 3 && row.Filled.Any(cell => NumberText.IsNumber(cell)));
        if (rows.Count == 0 || 2 * rows.Count < table.Head.Count(row => row.Filled.Count() >= 2)
            || Columns(rows, options.Columns) is not [var from, var to, .. var costs])
        {
            return null;
        }

        // A row above the first link is a title or a header, unless it names a site: then it is a link with a bad cost.
        // pandas heads columns that have no names 0, 1 and 2.
        rows.RemoveAll(row => row == table.Head[0] && row.Cells is ["0", "1", "2"] && rows.Count > 1
            && !NumberText.IsNumber(rows[1][from]));
        var sites = SiteNames.Of([.. rows.Skip(rows.Count > 2 ? 1 : 0).SelectMany(row => new[] { row[from], row[to] })
            .Select(SiteNames.Clean)]);
        var first = table.Head.Find(row => row[from].Length > 0 && row[to].Length > 0
            && ((rows.Contains(row) && costs.All(column => NumberText.IsNumber(row[column])))
                || (sites.Find(row[from]) ?? sites.Find(row[to])) is not null));
        var header = Header.Above(table, first ?? rows[0], [from, to, costs[0]], options.Columns);
        return table.HasDataAbove(first ?? rows[0]) ? null : () =>
        {
            header.Use(Role.From, header[Role.From] ?? from);
            header.Use(Role.To, header[Role.To] ?? to);
            return header.IsAbsent && costs.Length > 1 && !CostColumns.AreNamed(header)
                ? throw table.Origin.Error(rows[0].Line, "several columns could hold the costs. Name one, as in "
                    + $"--columns cost={costs[^1] + 1}, and quote any decimal comma.")
                : LinksReader.Read(header, options, guessed: true);
        };
    }

    /// <summary>The two ends, and then the columns that could hold the costs.</summary>
    private static int[]? Columns(List<Row> rows, ColumnChoices choices)
    {
        var (texts, numbers) = (Header.ColumnsOf(rows, numbers: false), Header.ColumnsOf(rows, numbers: true));
        texts = Array.FindAll(texts, column => 2 * rows.Count(row => NumberText.IsDate(row[column])) <= rows.Count);
        int[] all = [.. texts.Union(numbers).Order()];
        int?[] placed = [ColumnChoices.PlaceOf(choices[Role.From]), ColumnChoices.PlaceOf(choices[Role.To])];
        var cost = ColumnChoices.PlaceOf(choices[Role.Cost]);
        int[]? ends = (texts, numbers) switch
        {
            _ when placed is [{ } from, { } to] => all.Contains(from) && all.Contains(to) ? [from, to] : null,
            ([_, _, ..], [_]) => Ends(rows, texts),
            ([_, _, ..], [_, _, ..]) when choices.NameLinks || Shared(rows, Ends(rows, texts)) > 0 => Ends(rows, texts),
            _ when cost is not null && all.Length > 2 && all[..2].All(column => column != cost) => all[..2],
            _ when all.Length == 3 && numbers.Contains(all[2]) && (texts.Length == 0 || Repeats(rows, all)) => all[..2],
            _ => null,
        };
        return ends is not null && numbers.Except(ends).Where(column => (cost ?? column) == column).ToArray() is [_, ..] costs
            ? [.. ends, .. costs] : null;
    }

    /// <summary>Of several columns of text, the two that have the most values in common.</summary>
    private static int[] Ends(List<Row> rows, int[] texts) =>
        texts.Take(10).SelectMany(first => texts.Take(10).Where(second => second > first), (first, second) => new[] { first, second })
            .MaxBy(pair => Shared(rows, pair))!;

    /// <summary>Where names can be numbers, links differ from sites in that a name comes up again.</summary>
    private static bool Repeats(List<Row> rows, int[] columns) =>
        Shared(rows, columns) > 0 || 2 * rows.DistinctBy(row => row[columns[0]]).Count() <= rows.Count;

    private static int Shared(List<Row> rows, int[] pair) =>
        rows.Select(row => row[pair[0]]).Intersect(rows.Select(row => row[pair[1]]), StringComparer.OrdinalIgnoreCase).Count();
}
