using System.CommandLine;
using Workbench.Host.Reports;

namespace Workbench.Host.Cli;

internal sealed class SolversCommand : Command
{
    private readonly Argument<string?> name = new("NAME")
    {
        Description = "List this solver's parameters instead.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly FormatOption format = new();

    public SolversCommand()
        : base("solvers", "List the solvers in the plugins folders, and why any file there cannot be used.")
    {
        Add(name);
        Add(format);
        SetAction(List);
    }

    private void List(ParseResult line)
    {
        var (catalog, chosen) = (line.OpenWorkspace().Catalog, format.Read(line));
        if (line.GetValue(name) is not { } solver)
        {
            Output.Table(Listings.Solvers(catalog.Scan()), chosen);
            return;
        }

        var plugin = catalog.Find(solver);
        Output.Notice(
            string.Join('\n', [$"{plugin.Name}@{plugin.Version}: {plugin.Info!.Summary}", plugin.Candidate.Path, .. plugin.Warnings]));
        Output.Table(Listings.Parameters(plugin.Info), chosen);
    }
}
