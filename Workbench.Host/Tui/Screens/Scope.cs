using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Scores;
using Workbench.Host.Instances;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Background;
using Workbench.Host.Tui.Dialogs;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>Which runs the leaderboard counts, and the keys that choose them.</summary>
/// <param name="shell">Where its dialogs open.</param>
/// <param name="lookUp">Reads what there is to choose from, and gives what to do with that.</param>
/// <param name="changed">Told of each new choice.</param>
internal sealed class Scope(Shell shell, Query<Action> lookUp, Action changed)
{
    private string? moment;
    private int pendingSteps;

    public Selection Selection { get; private set; } = new();

    public bool IsWhole => Selection.Groups.Count == 0 && Selection with { Groups = [] } == new Selection();

    public string Description => Words.Dotted(
        Selection.Groups switch { [] => "all groups", [var one] => one, var several => $"{several.Count} groups" },
        Selection.Batch ?? (Selection.AsOf is null ? "all batches" : null),
        Selection.AsOf is { } time ? $"as of {Shown(time)}" : null,
        moment,
        Selection.At is { } at ? $"at {Quantities.Exact(at)}" : null,
        Selection.FinishedOnly ? "finished only" : null,
        Selection.Common ? "common instances" : null,
        Selection.Reference == ReferenceRule.Mst ? "against the plain tree" : null,
        Selection.Reference == ReferenceRule.Verified ? "against verified bounds" : null);

    public IEnumerable<Binding> Keys
    {
        get
        {
            if (Selection.AsOf is not null)
            {
                yield return new("]", "Later", "Step forward through history", () => Step(1));
            }

            yield return new("[", "Earlier", "Step back through history, a batch at a time; ] steps forward", () => Step(-1));
            yield return new("g", "Groups", "Choose the groups that count", ChooseGroups);
            yield return new("b", "Batch", "Count one batch only", ChooseBatch);
            yield return new("d", "Date", "Show the standings as they were at a date", ChooseDate);
            yield return new("o", "Options", "Change how runs are scored", ChooseRules);
        }
    }

    public void Set(Selection next, string? what = null)
    {
        (Selection, moment) = (next, what ?? (next.AsOf == Selection.AsOf ? moment : null));
        changed();
    }

    private static string Shown(DateTime time) => Table.Display(time, new Column("time"));

    // Keys may come faster than the moments are read, and none of them may be lost.
    private void Step(int by)
    {
        var (selection, steps) = (Selection, pendingSteps = (lookUp.IsAwaited ? pendingSteps : 0) + by);
        lookUp.Ask((db, cancellation) =>
        {
            var moments = Timeline.Moments(db, selection, cancellation);
            return () => Step(moments, steps);
        });
    }

    private void Step(List<Moment> moments, int by)
    {
        var here = moments.FindLastIndex(each => Selection.AsOf is null || each.At <= Selection.AsOf);
        var there = Math.Max(0, here + by);
        if (by < 0 && here <= 0)
        {
            shell.Say("There is nothing earlier: this is where these results begin.");
        }
        else if (there >= moments.Count - 1)
        {
            Set(Selection with { AsOf = null });
        }
        else
        {
            Set(Selection with { AsOf = moments[there].At }, moments[there].What);
        }
    }

    private void ChooseGroups() =>
        shell.Open(new GroupPicker(shell, Selection.Groups, groups => Set(Selection with { Groups = groups })));

    private void ChooseBatch() => lookUp.Ask((db, _) =>
    {
        List<Choice> choices =
        [
            new("all batches", () => Set(Selection with { Batch = null })),
            .. BatchFacts.All(db).AsEnumerable().Reverse()
                .Select(batch => new Choice(batch.Name, () => Set(Selection with { Batch = batch.Name }), Shown(batch.CreatedAt))),
        ];
        return () => shell.Open(new Menu(shell, "Batch", choices, choices.FindIndex(choice => choice.Name == Selection.Batch)));
    });

    private void ChooseDate()
    {
        var date = new Field(
            "as of",
            Selection.AsOf is { } time ? Shown(time) : "",
            "A date or a time in UTC, such as 2026-03-14 or 2026-03-14 09:30. Scores use the bounds known then. Empty means now.");
        shell.Open(new Form(
            shell,
            "Date",
            "Show",
            [date],
            _ => Set(Selection with { AsOf = date.TextOrNull is { } text ? Selection.ParseTime(text, "This") : null })));
    }

    private void ChooseRules()
    {
        var finished = Field.YesNo(
            "finished only", Selection.FinishedOnly, "Give 0 to runs that hit a limit or crashed, as a contest judge would.");
        var common = Field.YesNo("common instances", Selection.Common, "Keep only the instances that every entry has run.");
        var reference = new Field(
            "reference",
            Keyword.Of(Selection.Reference),
            "Score against the best trusted bound, the plain minimum spanning tree, or the best verified bound.",
            Keyword.All<ReferenceRule>());
        var at = new Field(
            "at",
            Selection.At is { } time ? Quantities.Exact(time) : "",
            "The standings had the time limit been this short, such as 100ms. May be empty.");
        shell.Open(new Form(shell, "Scoring", "Show", [finished, common, reference, at], _ => Set(Selection with
        {
            FinishedOnly = finished.IsYes,
            Common = common.IsYes,
            Reference = Keyword.Parse<ReferenceRule>(reference.Text, "reference"),
            At = at.TextOrNull is { } text ? Quantities.ParseDuration(text, at.Label) : null,
        })));
    }
}
