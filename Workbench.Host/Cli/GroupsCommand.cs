using System.CommandLine;
using Workbench.Host.Instances;
using Workbench.Host.Reports;

namespace Workbench.Host.Cli;

internal sealed class GroupsCommand : Command
{
    private readonly Argument<string[]> patterns = new("GLOB")
    {
        Description = "List the instances of these groups instead, such as 'havana/*'.",
    };
    private readonly FormatOption format = new();

    public GroupsCommand()
        : base("groups", "List the groups of instances in the database.")
    {
        Add(patterns);
        Add(format);
        SetAction(List);
    }

    private void List(ParseResult line)
    {
        var chosen = format.Read(line);
        using var db = line.OpenWorkspace().Database.Connect();
        var table = line.GetValue(patterns) is { Length: > 0 } globs
            ? Listings.Members(GroupList.Matching(db, globs).SelectMany(group => GroupList.Members(db, group.Id)))
            : Listings.Groups(GroupList.All(db));
        Output.Table(table, chosen);
    }
}
