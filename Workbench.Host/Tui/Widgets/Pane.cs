using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Views;

namespace Workbench.Host.Tui.Widgets;

/// <summary>A titled box of a page.</summary>
internal abstract class Pane
{
    protected const int WheelStep = 3;

    /// <summary>Its frame. Views hold no handles, so those of a closed page are left to the collector.</summary>
    public Box Box => field ??= new Box();

    public string Title { get; set; } = "";

    /// <summary>A few words for its lower edge, as of the last <see cref="Draw"/>.</summary>
    public virtual string? Note => null;

    /// <summary>Whether letters are text to it now, and not commands.</summary>
    public virtual bool IsTyping => false;

    public virtual IEnumerable<Binding> Keys => [];

    public abstract void Draw(Canvas canvas, bool focused);

    /// <summary>Takes a key that moves or types, and says whether it was one.</summary>
    public virtual bool Take(Stroke key) => false;

    /// <summary>How many rows a key moves down, or null if it is not such a key.</summary>
    protected static int? Rows(Stroke key, int pageHeight) => key.Name switch
    {
        "Down" or "j" => 1,
        "Up" or "k" => -1,
        "PageDown" or "Ctrl+D" or "Ctrl+F" => Math.Max(1, pageHeight),
        "PageUp" or "Ctrl+U" or "Ctrl+B" => -Math.Max(1, pageHeight),
        "End" or "G" => int.MaxValue / 2,
        "Home" => int.MinValue / 2,
        _ => null,
    };

    protected static int Rows(Gesture gesture) => gesture switch
    {
        Gesture.WheelDown => WheelStep,
        Gesture.WheelUp => -WheelStep,
        _ => 0,
    };
}

/// <summary>A pane that only shows a picture.</summary>
internal sealed class Picture(Action<Canvas> paint) : Pane
{
    public override void Draw(Canvas canvas, bool focused) => paint(canvas);
}
