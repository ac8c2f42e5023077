using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Runs;
using Workbench.Host.Instances;
using Workbench.Host.Reports;
using Workbench.Host.Tui.Background;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>The groups and their instances, and the ways to get more.</summary>
internal sealed class InstancesPage : Page
{
    private readonly Grid<GroupSummary> groups;
    private readonly Grid<MemberSummary> members;
    private readonly Query<Sheet<MemberSummary>> memberQuery;
    private readonly InstanceForms forms;
    private long? listed;
    private string? followed;

    public InstancesPage(Shell shell)
        : base(shell)
    {
        groups = new(shell, group => group.Name)
        {
            Name = "groups",
            Title = "Groups",
            Empty = "There are no groups. i imports files, and g generates instances.",
        };
        members = new(shell, member => member.Id) { Name = "instances" };
        groups.Moved = ListMembers;
        forms = new InstanceForms(shell, group => followed = group);
        memberQuery = NewQuery(members);
        NewQuery<List<GroupSummary>>(Show, message => groups.Error = message).Ask((db, _) => GroupList.All(db));
    }

    public override string About =>
        "Batches run on groups of instances. limits are the vertices' degree limits, mst is the cost of the plain spanning " +
        "tree, reference the best trusted lower bound, and best the cheapest checked tree. An instance is proved once the " +
        "last two meet.";

    protected override IReadOnlyList<Pane> Panes => groups.Count > 0 ? [groups, members] : [groups];

    protected override IEnumerable<Binding> OwnKeys
    {
        get
        {
            if (Focused == members && members.Current is { } member)
            {
                yield return new("Enter", "Runs", "List the runs on this instance", () => Shell.Push(
                    new RunsPage(Shell, $"Runs on {member.Group}/{member.Name}", new RunFilter { MemberId = member.Id })));
            }
            else if (groups.Count > 0)
            {
                yield return new("Enter", "Instances", "Go to this group's instances", () => Focused = members);
            }

            yield return new("i", "Import", "Import files: spreadsheets, matrices, edge lists, points or TSPLIB", forms.Import);
            yield return new("g", "Generate", "Generate seeded random instances", forms.Generate);
            if (groups.Current is { } group)
            {
                yield return new("n", "New batch", "Tick this group in a new batch", () => Shell.NewBatch.Add(group));
                yield return new(
                    "d",
                    "Delete",
                    "Delete this group, with its runs",
                    () => Deleting.Ask(Shell, db => Deletion.OfGroups(db, [group.Name])));
                yield return new("w", "Write", "Write this group's instances out as files", () => forms.Export(group.Name));
            }
        }
    }

    protected override IEnumerable<Binding> BackKeys =>
        Focused == members ? [new("Esc", "Groups", "Go back to the groups", () => Focused = groups)] : [];

    protected override void Arrange(Canvas canvas)
    {
        if (groups.Count > 0)
        {
            (canvas, var rest) = canvas.Width >= WideScreen + 20
                ? canvas.SplitColumns(canvas.Width * 2 / 5)
                : canvas.SplitRows(canvas.Height / 2);
            Place(members, rest);
        }

        Place(groups, canvas);
    }

    private void Show(List<GroupSummary> all)
    {
        groups.Show(Sheet.Of(all, Listings.Groups(all)));
        if (followed is { } name && all.Exists(group => group.Name == name))
        {
            followed = null;
            groups.ClearFilter();
            groups.Select(name);
        }
    }

    private void ListMembers()
    {
        if (groups.Current is not { } group || group.Id == listed)
        {
            return;
        }

        (listed, members.Title) = (group.Id, $"Instances of {group.Name}");
        members.MoveTo(0);
        memberQuery.Ask((db, cancellation) =>
        {
            var all = db.Read(() => GroupList.Members(db, group.Id), cancellation);
            return Sheet.Picking(
                all,
                Listings.Members(all),
                "instance", "vertices", "limits", "reference_cost", "best_cost", "settled", "mst_cost", "edges", "form");
        });
    }
}
