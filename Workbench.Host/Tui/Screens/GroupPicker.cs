using Workbench.Host.Instances;
using Workbench.Host.Reports;
using Workbench.Host.Tui.Dialogs;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>Chooses the groups of a leaderboard. None stands for all, including those to come.</summary>
internal sealed class GroupPicker : Dialog
{
    private readonly Grid<GroupSummary> list;
    private readonly Action<IReadOnlyList<string>> chosen;

    public GroupPicker(Shell shell, IReadOnlyList<string> current, Action<IReadOnlyList<string>> chosen)
        : base(shell, "Groups")
    {
        this.chosen = chosen;
        list = new(shell, group => group.Name)
        {
            Name = "groups",
            Empty = "There are no groups. 6 Instances makes some.",
            Marking = () => { },
        };
        list.Mark(current, true);
        NewQuery(list).Ask((db, _) =>
        {
            var groups = GroupList.All(db);
            return Sheet.Of(groups, Listings.Groups(groups));
        });
    }

    protected override int Width => 76;

    protected override IReadOnlyList<Pane> Panes => [list];

    protected override IEnumerable<Binding> OwnKeys => list.Current is not { } group ? [] :
    [
        list.Marked is [_, ..] marked
            ? new("Enter", $"Show {marked.Count}", "Show the marked groups", () => Choose(marked))
            : new("Enter", "Show this", "Show this group", () => Choose([group])),
        new("Space", "Mark", "Mark a group", list.Toggle),
        new("a", "All", "Mark all that pass the filter, or none", list.ToggleAll),
    ];

    protected override int Height(int width) => Math.Max(3, list.Items.Count() + 1);

    private void Choose(List<GroupSummary> groups)
    {
        Close();
        chosen(groups.Count == list.Items.Count() ? [] : groups.ConvertAll(group => group.Name));
    }
}
