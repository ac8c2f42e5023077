using Terminal.Gui.Drawing;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Views;

/// <summary>
/// The frame of a pane or a dialog. It writes its own captions: a stock title reads a name's underscore as a hotkey, and has no
/// fellow on the lower edge.
/// </summary>
internal sealed class Box : FrameView
{
    private (Palette Palette, bool Focused)? look;
    private (string Title, string? Note) captions = ("", null);

    public Box()
    {
        BorderStyle = LineStyle.Rounded;
        Add(Inside);
    }

    public CanvasView Inside { get; } = new() { Width = Dim.Fill(), Height = Dim.Fill(), CanFocus = true };

    public void Show(Canvas place, bool focused, Action<Canvas> paint)
    {
        place.Host(this, focused);
        if (look != (place.Palette, focused))
        {
            look = (place.Palette, focused);
            SetScheme(place.Palette.Scheme(focused ? Ink.Accent : Ink.Faint));
            SetNeedsDraw();
        }

        Inside.Paint(place.Inset(1, 1).Area.Size, place.Palette, paint);
    }

    public void Caption(string title, string? note)
    {
        if (captions != (title, note))
        {
            captions = (title, note);
            SetNeedsDraw();
        }
    }

    protected override bool OnClearingViewport() => true;

    protected override void OnDrawComplete(DrawContext? context)
    {
        if (look is not var (palette, focused) || App?.Driver is not { } driver)
        {
            return;
        }

        var edges = FrameToScreen();
        string Label(string text) => $" {Words.Cut(Words.Safe(text), edges.Width - 4)} ";
        void Write(int x, int y, string label, Ink ink)
        {
            driver.Move(x, y);
            driver.SetAttribute(palette.Of(ink));
            driver.AddStr(label);
        }

        Write(edges.X + 1, edges.Y, Label(captions.Title), focused ? Ink.Key : default);
        if (captions.Note is { Length: > 0 } note)
        {
            Write(edges.Right - 1 - Words.Width(Label(note)), edges.Bottom - 1, Label(note), focused ? default : Ink.Faint);
        }
    }
}
