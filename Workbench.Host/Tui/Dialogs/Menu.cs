using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Dialogs;

internal sealed record Choice(string Name, Action Act, string? Detail = null);

/// <summary>A list to choose one thing from.</summary>
internal sealed class Menu : Dialog
{
    private readonly Grid<Choice> list;

    public Menu(Shell shell, string title, List<Choice> choices, int current = 0)
        : base(shell, title)
    {
        list = new(shell, choice => choice) { Name = "choices" };
        list.Show(Sheet.Of(choices, Table.Of(
            choices,
            (new("name") { Title = "" }, choice => choice.Name),
            (new("detail") { Title = "", HideIfEmpty = true }, choice => choice.Detail))));
        list.MoveTo(current);
    }

    protected override int Width => list.Items.Any(choice => choice.Detail is not null) ? base.Width : 44;

    protected override IReadOnlyList<Pane> Panes => [list];

    protected override IEnumerable<Binding> OwnKeys =>
        list.Current is { } choice ? [new("Enter", "Choose", "Choose it", Close + choice.Act)] : [];

    protected override int Height(int width) => list.Items.Count() + (list.IsTyping ? 1 : 0);
}
