using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Dialogs;

/// <summary>A page in a box over the others, which has the keyboard to itself until it closes.</summary>
internal abstract class Dialog(Shell shell, string title) : Page(shell)
{
    // A sliver of the page on either side would only be clutter.
    private const int LeastBackdrop = 8;

    protected virtual int Width => 70;

    protected virtual string Leaving => "Cancel";

    protected override IEnumerable<Binding> BackKeys => [new("Esc", Leaving, "Close this", Close)];

    public override void Draw(Canvas canvas)
    {
        // Inside the border, a blank row and the keys follow the content.
        const int Trim = 4;
        var width = Width + LeastBackdrop > canvas.Width ? canvas.Width : Width;
        var height = Math.Min(Height(width - 2) + Trim, canvas.Height);
        var box = canvas.Part((canvas.Width - width) / 2, (canvas.Height - height) / 2, width, height);
        canvas.Part(box.Area.X - canvas.Area.X - 1, box.Area.Y - canvas.Area.Y, width + 2, height).Fill();
        Arrange(box.Part(1, 1, width - 2, height - Trim));
        KeyBar.Draw(
            box.Part(1, height - 2, width - 2, 1),
            Keys.Where(key => key.Key is not ("Esc" or "e" or "s")),
            Keys.Where(key => key.Key == "Esc"));
        box.Box(title, Focused.Note, focused: true);
    }

    protected void Close() => Shell.Close(this);

    /// <summary>How many rows its content would like at this width.</summary>
    protected abstract int Height(int width);

    protected override void Arrange(Canvas canvas) => Focused.Draw(canvas, focused: true);
}
