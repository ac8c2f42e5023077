using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Views;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Dialogs;

/// <summary>
/// A page in a box over the others, which has the keyboard to itself until it closes. It is answered by keys and not by a stock
/// Dialog's buttons, of which Enter presses one: an Enter that was meant for elsewhere must never say yes.
/// </summary>
internal abstract class Dialog(Shell shell, string title) : Page(shell)
{
    // A sliver of the page on either side would only be clutter.
    private const int LeastBackdrop = 8;

    protected virtual int Width => 70;

    protected virtual string Leaving => "Cancel";

    protected override IEnumerable<Binding> BackKeys => [new("Esc", Leaving, "Close this", Close)];

    private CanvasView Backing => field ??= new CanvasView();

    private Box Box => field ??= new Box();

    public override void Draw(Canvas canvas)
    {
        // Inside the border, a blank row and the keys follow the content.
        const int Trim = 4;
        var width = Width + LeastBackdrop > canvas.Width ? canvas.Width : Width;
        var height = Math.Min(Height(width - 2) + Trim, canvas.Height);

        // A blank column on either side parts it from the page.
        var margin = width < canvas.Width ? 1 : 0;
        var place = canvas.Part(((canvas.Width - width) / 2) - margin, (canvas.Height - height) / 2, width + (2 * margin), height);
        place.Host(Backing, focused: true);
        Backing.Paint(place.Area.Size, place.Palette, all => Box.Show(all.Inset(margin, 0), focused: true, inside =>
        {
            Arrange(inside.Part(0, 0, inside.Width, height - Trim));
            KeyBar.Draw(
                inside.SplitRows(inside.Height - 1).Bottom,
                Keys.Where(key => key.Key is not ("Esc" or "e" or "s")),
                Keys.Where(key => key.Key == "Esc"));
        }));
        Box.Caption(title, Focused.Note);
    }

    protected void Close() => Shell.Close(this);

    /// <summary>How many rows its content would like at this width.</summary>
    protected abstract int Height(int width);

    protected override void Arrange(Canvas canvas) => Focused.Draw(canvas, focused: true);
}
