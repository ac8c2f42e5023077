using System.Globalization;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>Tells the rows of a table of links that are no links: captions of sections, subtotals, totals and taxes.</summary>
internal sealed class AsideRows(Origin origin, SiteNames names, LinkPrices prices, int from, int to)
{
    private readonly List<(Row Row, string Text)> captions = [];
    private readonly Tally sums = new(origin), charges = new(origin), sitesCalledTotal = new(origin);
    private decimal all, section;
    private bool anyLink, startsWithCaption, afterSum;

    /// <summary>Keeps the sums that a total would have.</summary>
    public void AddLink(long raw)
    {
        var cost = raw == Instance.NoEdge ? 0 : CostScale.Value(raw);
        (all, section, anyLink, afterSum) = (all + cost, section + cost, true, false);
    }

    public bool Holds(Row row)
    {
        var (start, end) = (row[from], row[to]);
        if (start.Length > 0 && end.Length > 0)
        {
            return !(names.HasSeen(start) && names.HasSeen(end)) && IsSumUnderTwoWords(row, start, end);
        }

        if (row.Cells.Any(RowWords.IsSummary) || (start + end == "" && prices.Cell(row).Length > 0 && afterSum)
            || (names.Find(start + end) is null && IsSum(row)))
        {
            return LeftOut(row);
        }

        if (afterSum && prices.Cell(row).Length > 0 && names.Find(start + end) is null)
        {
            charges.Add(row.Line, Origin.Quote(start + end));
            return true;
        }

        // Units may stand in a row of their own under the header.
        if (prices.Cell(row).Length > 0 && (anyLink || start + end != "" || row.Cells.Any(cell => cell.Any(char.IsDigit))))
        {
            return false;
        }

        startsWithCaption |= !anyLink && start + end != "";
        captions.Add((row, start + end));
        return true;
    }

    /// <summary>Says what was left out. A name alone in its row may be a site that has no link yet.</summary>
    public void Report()
    {
        var (certain, doubtful) = (new Tally(origin, 3), new Tally(origin));
        foreach (var (row, text) in captions)
        {
            var isCaption = text.Length == 0 || (startsWithCaption && captions.Count > 1) || RowWords.IsCaption(text)
                || names.Find(text) is not null;
            (isCaption ? certain : doubtful).Add(row.Line, Origin.Quote(row.Filled.First()));
        }

        foreach (var (rows, what) in new[] { (certain, "captions"), (sums, "totals or charges") }.Where(kind => kind.Item1.Count > 0))
        {
            origin.Notice($"left out as {what}: {rows}");
        }

        doubtful.Warn(Doubt.LoneName, rows =>
            $"{rows.Of("row")} with one name and no cost counted as no site: {rows}. If that is a site, give it a link.");
        charges.Warn(Doubt.Charge, rows => $"{rows}, under a total, counted as no link. If it is one, fill in its other end.");
        sitesCalledTotal.Warn(Doubt.NamedTotal, rows => $"{rows} was read as a site, since its cost is not the sum of the rows above. "
            + "If it is a total, delete the row.");
    }

    /// <summary>A site may be called Total. So a row with two names is a sum only if it adds up, or if neither name is a site's.</summary>
    private bool IsSumUnderTwoWords(Row row, string start, string end)
    {
        if (Array.Find([start, end], name => !names.HasSeen(name) && RowWords.IsSummary(name)) is not { } word)
        {
            return false;
        }

        var plain = RowWords.IsTotal(word) || RowWords.IsCharge(word);
        if (IsSum(row) || (plain && anyLink && !names.HasSeen(start) && !names.HasSeen(end)))
        {
            return LeftOut(row);
        }

        if (plain)
        {
            sitesCalledTotal.Add(row.Line, Origin.Quote(word));
        }

        return false;
    }

    /// <summary>The cell is not read as a cost, since that would count its decimal places among those of the links.</summary>
    private bool IsSum(Row row) => anyLink && NumberText.Parse(prices.Cell(row)) is { } number
        && ".,".Any(mark => decimal.TryParse(number.Invariant(mark), CultureInfo.InvariantCulture, out var sum)
            && sum is > 0 and < 1e20m && Math.Min(Math.Abs(sum - all), Math.Abs(sum - section)) <= 0.02m);

    private bool LeftOut(Row row)
    {
        sums.Add(row.Line);
        (section, afterSum) = (0, true);
        return true;
    }
}
