using Workbench.Data;
using Workbench.Host.Analysis.Comparing;
using Workbench.Host.Analysis.Runs;
using Workbench.Host.Instances;
using Workbench.Host.Reports.Tables;

namespace Workbench.Host.Reports;

/// <summary>Tables of what changed: from version to version, and from a batch to its rerun.</summary>
public static class HistoryTables
{
    private const int LossesNamed = 3;

    public static Table Versions(IReadOnlyList<HistoryStep> steps)
    {
        var severalSpecs = steps.DistinctBy(step => step.Standing.Entry.Spec).Count() > 1;
        var severalLimits = steps.DistinctBy(step => step.Standing.Entry.Terms).Count() > 1;
        return Table.Of(
            steps,
            [
                (new("version") { PeopleOnly = true }, step => step.Standing.Entry.ShortVersion),
                (new("label") { Title = "solver", PeopleOnly = true, HideIfEmpty = true }, step =>
                    severalSpecs ? step.Standing.Entry.Spec : null),
                (new("limits") { PeopleOnly = true, HideIfEmpty = true }, step => severalLimits ? step.Standing.Entry.Terms : null),
                (new("entry_id") { DataOnly = true }, step => step.Standing.Entry.Id),
                .. EntryColumns.Of<HistoryStep>(step => step.Standing.Entry),
                (new("first_queued_at") { Title = "date" }, step => step.Standing.Entry.FirstQueuedAt),
                (new("points") { Format = LeaderboardTables.PointsFormat }, step => step.Standing.Points),
                (new("instances"), step => step.Standing.Instances),
                (new("geomean_ms") { Title = "time", Show = Table.Time }, step => step.Standing.TypicalMs),
                (new("previous_entry_id") { DataOnly = true }, step => step.Previous?.Id),
                (new("shared_instances") { DataOnly = true }, step => step.Change?.Changes.Count),
                (new("change") { Show = Verdicts.Signed }, step => step.Change?.Changes.Sum(change => change.Points)),
                (new("wins"), step => step.Change?.Cost.Wins),
                (new("losses"), step => step.Change?.Cost.Losses),
                (new("p_value") { DataOnly = true }, step => step.Change?.Cost.P),
                (new("regression") { DataOnly = true }, step => step.Change?.IsRegression ?? false),
                (new("trusted") { DataOnly = true }, step => step.Standing.Trusted),
                (new("differs_in") { DataOnly = true }, step => step.Differs.Count == 0 ? null : string.Join(", ", step.Differs)),
                (new("worse_on") { DataOnly = true }, step =>
                    new JsonCell($"[{string.Join(", ", Losses(step).Select(DataFormats.Quote))}]")),
                (new("note") { PeopleOnly = true, HideIfEmpty = true }, Note),
            ]);
    }

    public static Table Rerun(RerunCheck check) => Table.Of(
        check.Differences,
        (new("group_name") { Title = "group" }, each => each.Rerun.Group),
        (new("instance"), each => each.Rerun.Instance),
        (new("spec") { Title = "solver" }, each => each.Rerun.Entry.Spec),
        (new("seed"), each => each.Rerun.Seed),
        (new("differs_in") { Title = "differs" }, each => each.What),
        (new("cause"), each => Keyword.Of(each.Cause)),
        (new("original_run_id") { Title = "run" }, each => each.Original.Id),
        (new("original_status") { Title = "status" }, each => each.Original.Status.Word()),
        (new("original_cost") { Title = "cost" }, each => each.Original.Cost),
        (new("run_id") { Title = "rerun" }, each => each.Rerun.Id),
        (new("status"), each => each.Rerun.Status.Word()),
        (new("cost"), each => each.Rerun.Cost));

    private static List<string> Losses(HistoryStep step) =>
        [.. (step.Change?.Changes ?? []).Where(change => change.Gain < 0).Select(change => change.Member.FullName)];

    private static string? Note(HistoryStep step)
    {
        var losses = Losses(step);
        string?[] parts =
        [
            step.Change is { } change ? ComparisonTables.Finding(change) : null,
            step.Differs.Count > 0 ? $"not comparable: {string.Join(", ", step.Differs)}" : null,
            step.Standing.Trusted ? null : "refuted",
            losses.Count > 0
                ? $"lost {(losses.Count > LossesNamed ? "most " : "")}on {string.Join(", ", losses.Take(LossesNamed))}"
                : null,
        ];
        return Table.Note(parts);
    }
}
