using System.CommandLine;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Writing;

namespace Workbench.Host.Cli;

internal sealed class ExportCommand : Command
{
    private readonly Option<string[]> groups = CommonOptions.Many(
        "--group", "GLOB", "The groups to write, such as 'havana/*'.", required: true);
    private readonly Option<string> folder = new("--out")
    {
        Description = "The folder. Unless one group is named in full, each gets a folder inside it.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<string> format = new("--format")
    {
        Description = "json (the default, which loses nothing), matrix or edges.",
        HelpName = "FORMAT",
    };
    private readonly Option<bool> overwrite = new("--overwrite") { Description = "Replace files that hold something else." };

    public ExportCommand()
        : base("export", "Write groups out as files, one for each instance: all of them or none.")
    {
        Add(groups);
        Add(folder);
        Add(format);
        Add(overwrite);
        SetAction(Run);
    }

    private void Run(ParseResult line)
    {
        var chosen = line.GetValue(format) is { } word ? Keyword.Parse<InstanceFormat>(word, "format") : InstanceFormat.Json;
        var path = line.GetRequiredValue(folder);
        using var db = line.OpenWorkspace().Database.Connect();
        var counts = Export.Groups(db, line.GetRequiredValue(groups), path, chosen, line.GetValue(overwrite));
        if (counts.Stripped > 0)
        {
            Output.Notice(
                $"The {Keyword.Of(chosen)} format holds only costs and limits, so {counts.Stripped} lost names or positions. "
                    + "JSON keeps them.");
        }

        Output.Result(
            output =>
                output.WriteLine(
                    TerminalText.Line($"Wrote {counts.Written} instance{(counts.Written == 1 ? "" : "s")} to {path}.")));
    }
}
