using System.CommandLine;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Reading;

namespace Workbench.Host.Cli;

/// <summary>How to read an instance: the options that solve, what-if, check and import share.</summary>
internal sealed class InputOptions
{
    private readonly Option<int?> degree = new("--degree")
    {
        Description = "One limit for every vertex. Wins over the file's own.",
        HelpName = "K",
    };
    private readonly Option<string> limits = new("--limits")
    {
        Description = "A table of names and ports. Wins over --degree, which covers the names that it leaves out.",
        HelpName = "FILE",
    };

    private readonly Option<bool> tour = new("--tour")
    {
        Description = "Ask for the shortest round trip (the TSP) instead of a tree.",
    };
    private readonly Option<string> layout = new("--input-format")
    {
        Description = "The layout, if it is not recognised rightly: links, sites, grid, matrix, triangle, upper-triangle, points, "
            + "edges, de, dr, "
            + "tsplib or json.",
        HelpName = "LAYOUT",
    };

    private readonly Option<int?> decimals = new("--decimals")
    {
        Description = "Round costs to this many decimal places, 0 to 9.",
        HelpName = "N",
    };
    private readonly Option<string> mark = new("--decimal-mark")
    {
        Description = "point or comma, where 1,234 could be either number.",
        HelpName = "MARK",
    };
    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The sheet of a workbook or the shapefile of a zip, where several hold an instance.",
        HelpName = "NAME",
    };

    private readonly Option<string[]> columns = new("--columns")
    {
        Description = "Which column is what, by heading or number, as in cost=Total or lat=2,lon=3. Roles: from, to, cost, length, "
            + "rate, status, name, ports, x, y, lat and lon.",
        HelpName = "ROLE=HEADING,…",
    };
    private readonly Option<string[]> noLink = new("--no-link")
    {
        Description = "This cost, such as 0, -1 or 99999, means that there is no link. With 'none', every cost is real.",
        HelpName = "VALUE",
    };
    private readonly Option<string> repeats = new("--repeats")
    {
        Description = "What to take where a pair has several costs: two quotes, or the two ways of a road.",
        HelpName = "min|max|mean",
    };
    private readonly Option<bool> skipIncomplete = new("--skip-incomplete")
    {
        Description = "Leave out rows with no cost or no position, and list them in a warning.",
    };

    private readonly ConstraintOptions constraints;

    public InputOptions(Command command)
    {
        Option[] options = [degree, limits, tour, layout, decimals, mark, sheet, columns, noLink, repeats, skipIncomplete];
        foreach (var option in options)
        {
            command.Add(option);
        }

        constraints = new ConstraintOptions(command);
    }

    public ReadOptions Read(ParseResult line) => new()
    {
        Degree = line.GetValue(degree),
        LimitsPath = line.GetValue(limits),
        Tour = line.GetValue(tour),
        Layout = line.GetValue(layout) is { } name ? Keyword.Parse<Layout>(name, "input format") : null,
        Decimals = line.GetValue(decimals),
        DecimalMark = line.GetValue(mark) is { } word ? Keyword.Parse<DecimalMark>(word, "decimal mark") : null,
        Sheet = line.GetValue(sheet),
        Columns = ColumnChoices.Parse(line.GetValue(columns) ?? []),
        NoLink = line.GetValue(noLink) ?? [],
        Repeats = line.GetValue(repeats) is { } rule ? Keyword.Parse<Repeats>(rule, "rule for repeats") : null,
        SkipIncomplete = line.GetValue(skipIncomplete),
        Constraints = constraints.Read(line),
    };
}
