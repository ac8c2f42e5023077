using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui;

/// <summary>The text behind <c>?</c>.</summary>
internal static class Help
{
    private static readonly Paragraph[] Habits =
    [
        Paragraph.Fact("↑ ↓ j k", "Move; also PgUp, PgDn, Home and End"),
        Paragraph.Fact("← → h l", "Show the columns that do not fit"),
        Paragraph.Fact("Esc", "Go back"),
        Paragraph.Fact("q Ctrl+C", "Quit; your batches pause, and the next start offers to go on"),
        Paragraph.Fact(
            "Mouse",
            "Click a tab, row, mark, heading or key; double-click to open; scroll with the wheel; hold Shift to select text"),
    ];

    public static List<Paragraph?> For(string about, IEnumerable<Binding> keys, int screens, string? fault) =>
    [
        fault is null ? null : new($"✗ {fault} Queuing or resuming a batch tries again.\n", Ink.Bad),
        new(about),
        Paragraph.Blank,
        new("Here", Ink.Strong),
        .. keys.Select(binding => Paragraph.Fact(binding.Key, binding.Help)),
        Paragraph.Blank,
        new("Everywhere", Ink.Strong),
        Paragraph.Fact($"1 to {screens}", "Go to a screen"),
        .. Habits,
    ];
}
