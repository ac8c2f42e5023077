using Terminal.Gui.Drawing;

namespace Workbench.Host.Tui.Drawing;

/// <summary>
/// How text looks. The background is always the terminal's own, and the colours are those of its palette that read on light and
/// on dark. A colour only ever repeats what a word or a shape already says.
/// </summary>
internal readonly record struct Ink(ColorName16? Colour, TextStyle Style = TextStyle.None)
{
    public static Ink Strong => new(null, TextStyle.Bold);

    public static Ink Faint => new(null, TextStyle.Faint);

    public static Ink Cursor => new(null, TextStyle.Reverse);

    public static Ink Accent => new(ColorName16.Cyan);

    public static Ink Key => new(ColorName16.Cyan, TextStyle.Bold);

    public static Ink Good => new(ColorName16.Green);

    public static Ink Doubt => new(ColorName16.Magenta);

    public static Ink Bad => new(ColorName16.Red);

    /// <summary>The ink for the status of a run, a batch or a plugin.</summary>
    public static Ink OfStatus(string word) => word switch
    {
        "optimal" or "infeasible" or "done" or "ok" or "winner" => Good,
        "running" or "active" or "leading" => Accent,
        "time-limit" or "no-solution" or "paused" or "warning" or "hidden" => Doubt,
        "invalid" or "crashed" or "memory-limit" or "error" or "failed" => Bad,
        "queued" or "cancelled" or "skipped" or "beaten" => Faint,
        _ => default,
    };

    public Ink With(TextStyle style) => this with { Style = Style | style };
}
