using System.CommandLine;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Reading;

namespace Workbench.Host.Cli;

/// <summary>How to read an instance: the options that solve, check and import share.</summary>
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
        Description = "The sheet of a workbook, where several hold an instance.",
        HelpName = "NAME",
    };

    public InputOptions(Command command)
    {
        foreach (var option in new Option[] { degree, limits, tour, layout, decimals, mark, sheet })
        {
            command.Add(option);
        }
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
    };
}
