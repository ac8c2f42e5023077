using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>Reads a table with a row for each link that could be built.</summary>
internal sealed class LinksReader
{
    private const int MostSkippedNamed = 20;

    private readonly Header header;
    private readonly ReadOptions options;
    private readonly int from, to;
    private readonly SiteNames names;
    private readonly StatusColumn status;
    private readonly LinkPrices prices;
    private readonly EdgeList edges;
    private readonly AsideRows asides;
    private readonly SheetRows sheet;
    private readonly LinkSense sense;
    private readonly Tally unpriced, dittos;
    private readonly List<Row> skipped = [];
    private Row? above;

    private LinksReader(Header header, ReadOptions options, SiteNames names, bool guessed)
    {
        (this.header, this.options, this.names) = (header, options, names);
        (from, to) = (header[Role.From]!.Value, header[Role.To]!.Value);
        status = new StatusColumn(header);
        CostColumns.Claim(header);
        prices = new LinkPrices(header, options);
        edges = new EdgeList(Origin, prices.Scale);
        asides = new AsideRows(Origin, names, prices, from, to);
        sheet = new SheetRows(header, options.Repeats);
        sense = new LinkSense(header, guessed);
        (unpriced, dittos) = (new Tally(Origin), new Tally(Origin));
    }

    private Origin Origin => header.Origin;

    /// <param name="header">The header, with its two ends claimed.</param>
    /// <param name="options">The user's options.</param>
    /// <param name="guessed">Whether nothing but the content said that the two columns are the ends of links.</param>
    /// <param name="sites">The sites, where the file lists them apart from the links.</param>
    public static Draft Read(Header header, ReadOptions options, bool guessed = false, SiteNames? sites = null) =>
        new LinksReader(header, options, sites ?? new SiteNames(), guessed).Read(testsSense: sites is null);

    private Draft Read(bool testsSense)
    {
        RowFaults.Each(Origin, header.Body, Label, ReadRow);
        if (names.Count == 0)
        {
            throw Origin.Error(header.Row.Line, skipped.Count > 0
                ? "no row has two names and a cost. Fill them in, or name other columns with --columns."
                : "there is a header, but no link under it. Add a row for each link.");
        }

        if (testsSense && options.Layout is null && options.Columns[Role.From] is null)
        {
            sense.Check(names, edges.PricedLoops.Count > 0);
        }

        var numbers = names.AsNumbers();
        if (numbers is not null)
        {
            edges.Renumber(numbers);
        }

        var labels = numbers is null ? names.Names : null;
        var (graph, units) = (edges.Build(names.Count, labels), prices.SettleUnits());
        Report();
        var description = !header.IsAbsent ? "links"
            : header.Table.Head[0].Line > header.Row.Line ? "links with no header"
            : $"links from {Origin.Place(header.Row.Line + 1)} on";
        var draft = new Draft(Origin, description, graph)
        {
            Names = labels,
            IsLinks = true,
            Unit = units.Cost,
            CostIsLength = prices.CostIsLength,
            Sheet = sheet.Build(numbers, units.Length),
        };
        return CostSense.Checked(draft, options);
    }

    private string Label(Row row) => Origin.Quote($"{row[from]} to {row[to]}");

    private void ReadRow(Row row)
    {
        if (!header.Table.IsLiteral && asides.Holds(row))
        {
            return;
        }

        row = above = above is null || header.Table.IsLiteral ? row : WithoutDittos(row, above);
        var (state, cell) = (status.Read(row), prices.Cell(row));
        var priceless = state is LinkStatus.Existing or LinkStatus.Forbidden;
        var absent = cell is not [>= '0' and <= '9', ..] && (NumberText.IsNoLink(cell) || prices.Scale.IsMarkedNoLink(cell, row.Line));
        var incomplete = !priceless && !absent && cell is not [>= '0' and <= '9', ..] && (cell is ['#', ..] || !cell.Any(char.IsDigit));
        if (options.SkipIncomplete && state == LinkStatus.Offered && (incomplete || row[from].Length == 0 || row[to].Length == 0))
        {
            skipped.Add(row);
            return;
        }

        if (row[from].Length == 0 || row[to].Length == 0)
        {
            throw Origin.Error(row.Line, "a name is missing. Fill in both ends, or add --skip-incomplete to leave such rows out.");
        }

        var (u, v) = (names.Add(row[from], Origin, row.Line), names.Add(row[to], Origin, row.Line));
        var raw = priceless || absent || (incomplete && u == v) ? Instance.NoEdge : incomplete
            ? throw NoCost(row, u, v, cell) : prices.Read(row);
        if (state == LinkStatus.Required && raw == Instance.NoEdge)
        {
            throw Origin.Error(row.Line, $"the link between {VertexLabels.Pair(names.Names, u, v)} is required, and has no "
                + "cost. Give it one.");
        }

        if (absent && !priceless && u != v && !NumberText.IsInfinity(cell) && !prices.Scale.IsMarkedNoLink(cell, row.Line))
        {
            unpriced.Add(row.Line, Label(row));
        }

        edges.Add(u, v, raw, row.Line);
        asides.AddLink(raw);
        sense.Add(u, v, raw);
        if (!sheet.IsEmpty)
        {
            sheet.Add(new LinkRow(u, v, state) { Length = prices.Length(row, raw) }, row, raw);
        }
    }

    private Row WithoutDittos(Row row, Row previous)
    {
        bool IsDitto(int end) => !names.HasSeen(row[end]) && RowWords.IsDitto(row[end]);
        if (!IsDitto(from) && !IsDitto(to))
        {
            return row;
        }

        dittos.Add(row.Line);
        return row with { Cells = [.. row.Cells.Select((cell, i) => (i == from || i == to) && IsDitto(i) ? previous[i] : cell)] };
    }

    private InputException NoCost(Row row, int u, int v, string cell) => Origin.Error(
        row.Line,
        $"the link between {VertexLabels.Pair(names.Names, u, v)} has no cost"
        + (cell.Length == 0 ? ", and a blank is not zero" : $": it has {Origin.Quote(cell)}, which is not a number")
        + ". Fill it in, or add --skip-incomplete to leave such rows out.");

    private void Report()
    {
        header.Report();
        asides.Report();
        if (dittos.Count > 0)
        {
            Origin.Notice($"a ditto was read as the name above it: {dittos}");
        }

        Lookalikes.Warn(names, Origin);
        unpriced.Warn(Doubt.Unpriced, rows => $"{rows.Of("row")} with a dash or a word such as NA for the cost counted as no link: {rows}. "
            + "If that is right, give the word to --no-link.");
        var rows = new Tally(Origin, MostSkippedNamed);
        skipped.ForEach(row => rows.Add(row.Line, Label(row)));
        var lost = skipped.SelectMany(row => new[] { row[from], row[to] }).Where(name => name.Length > 0 && names.Find(name) is null)
            .Distinct().Select(name => Origin.Quote(name)).ToList();
        rows.Warn(Doubt.Incomplete, _ => $"{rows.Of("incomplete row was", "incomplete rows were")} left out: {rows}."
            + (lost.Count > 0 ? $" No other row has {Origin.List(lost)}, so the network does not either." : ""));
    }
}
