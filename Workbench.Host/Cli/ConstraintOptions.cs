using System.CommandLine;
using Workbench.Host.Instances.Constraining;

namespace Workbench.Host.Cli;

/// <summary>What is already built and what is ruled out.</summary>
internal sealed class ConstraintOptions
{
    private readonly Option<string> existing = Table("--existing", "Links that are built already. They stay, take ports and cost nothing.");
    private readonly Option<string> require = Table("--require", "Links that must be built, at their price.");
    private readonly Option<string> forbid = Table("--forbid", "Links that may not be built.");
    private readonly Option<string> maxLength = new("--max-length")
    {
        Description = "No new link is longer: 300, or 300m or 2km where the unit is known.",
        HelpName = "X",
    };

    private readonly Option<string[]> sources = new("--source")
    {
        Description = "A site that has service. Repeat it for more: they count as joined to each other.",
        HelpName = "NAME",
    };

    public ConstraintOptions(Command command) => Array.ForEach<Option>([existing, require, forbid, maxLength, sources], command.Add);

    public ConstraintRequest Read(ParseResult line) => new()
    {
        ExistingPath = line.GetValue(existing),
        RequirePath = line.GetValue(require),
        ForbidPath = line.GetValue(forbid),
        MaxLength = line.GetValue(maxLength),
        Sources = line.GetValue(sources) ?? [],
    };

    private static Option<string> Table(string name, string what) =>
        new(name) { Description = $"{what} A table of from and to.", HelpName = "FILE" };
}
