using System.CommandLine;
using Workbench.Host.Analysis.Comparing;
using Workbench.Host.Reports;
using Workbench.Host.Reports.Tables;

namespace Workbench.Host.Cli;

internal sealed class CompareCommand : Command
{
    private const int ChangesShown = 5;

    private readonly Argument<string[]> names = new("NAME")
    {
        Description = "The baseline, then one or more candidates: a SPEC (its newest version), name@version, entry:ID or batch:NAME.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly SelectionOptions selection;
    private readonly Option<bool> byInstance = new("--by-instance")
    {
        Description = "List every instance instead, the greatest change first.",
    };
    private readonly Option<bool> failOnRegression = new("--fail-on-regression")
    {
        Description = "Exit with 1 if a candidate is clearly costlier or much slower than the baseline, or fails where it did not.",
    };

    private readonly FormatOption format = new();

    public CompareCommand()
        : base("compare", "Compare solvers, versions or batches instance by instance, and say whether the difference is real.")
    {
        Add(names);
        selection = new SelectionOptions(this);
        Add(byInstance);
        Add(failOnRegression);
        Add(format);
        SetAction(Compare);
    }

    private static List<Table> Overview(Comparison comparison)
    {
        if (comparison.Pairs is not [var pair])
        {
            return [ComparisonTables.Sides(comparison), ComparisonTables.Pairs(comparison)];
        }

        var changed = pair.Changes.Take(
            Math.Min(ChangesShown, pair.Cost.Test.Count > 0 ? pair.Cost.Test.Count : pair.Time.Test.Count)).ToList();
        Table?[] tables =
        [
            ComparisonTables.Measures(pair),
            comparison.Parts.Count > 0 ? ComparisonTables.Pairs(comparison) : null,
            changed.Count > 0 ? ComparisonTables.Changes(changed) : null,
        ];
        return [.. tables.OfType<Table>()];
    }

    private int Compare(ParseResult line)
    {
        var (chosen, shape) = (selection.Read(line), format.Read(line));
        using var db = line.OpenWorkspace().Database.Connect();
        var comparison = Comparison.Load(db, line.GetValue(names)!, chosen);
        var tables = line.GetValue(byInstance)
            ? comparison.Pairs is [var only]
                ? [ComparisonTables.Changes(only.Changes)]
                : throw new InputException("--by-instance lists two sides. Name just a baseline and a candidate.")
            : shape.IsForPrograms() ? [ComparisonTables.Pairs(comparison)] : Overview(comparison);
        var heading = comparison.Pairs is [var pair] ? $"candidate {pair.Candidate} against baseline {pair.Baseline}" : null;
        Output.Result(writer => TableWriter.WriteDocument(heading, tables, [comparison.Verdict], shape, writer));
        foreach (var remark in shape.IsForPrograms() ? comparison.Remarks.Append(comparison.Verdict) : comparison.Remarks)
        {
            Output.Notice(remark);
        }

        if (line.GetValue(failOnRegression) && comparison.Regressions.ToList() is { Count: > 0 } regressions)
        {
            regressions.ForEach(regression => Output.Notice($"Regression: {regression.Candidate} against {regression.Baseline}."));
            return ExitCode.Failed;
        }

        return ExitCode.Done;
    }
}
