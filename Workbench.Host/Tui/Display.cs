using System.Text;
using Terminal.Gui.App;
using Terminal.Gui.Drivers;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Views;
using Workbench.Host.Tui.Widgets;
using TextEditor = Terminal.Gui.Editor.Editor;

namespace Workbench.Host.Tui;

/// <summary>
/// The top view. It hands the shell the keys and the mouse, and has the shell place its views again whenever anything may have
/// changed. Keys go by the shell's bindings, which the key bar and the help read too.
/// </summary>
internal sealed class Display : Runnable
{
    // The main loop polls: quickly for a while after each key, and cheaply otherwise.
    private const int LivelyPauseMs = 4;
    private const int RestingPauseMs = 30;
    private const int LivelyMs = 3000;

    // These would open an editor's context menu.
    private const MouseFlags OtherButtons =
        MouseFlags.RightButtonPressed | MouseFlags.RightButtonReleased | MouseFlags.RightButtonClicked;

    private readonly IApplication app;
    private readonly Shell shell;
    private readonly Palette palette;
    private readonly CanvasView root = new() { CanFocus = true };
    private long livelyUntil;

    /// <param name="app">An application that has been initialised.</param>
    /// <param name="shell">What it shows.</param>
    /// <param name="coloured">Whether it may use colours, besides bold, faint and reverse.</param>
    public Display(IApplication app, Shell shell, bool coloured)
    {
        (this.app, this.shell, palette) = (app, shell, new Palette(coloured));
        var driver = app.Driver!;

        // Sixteen colours are the user's own palette, which suits their background.
        driver.Force16Colors = true;

        // What an editor cuts stays in this process: the desktop's clipboard is reached by a program that it would wait for.
        driver.Clipboard = new FakeClipboard();
        shell.Copy = text => driver.WriteRaw($"\e]52;c;{Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}\a");

        // Terminal.Gui's own pause wakes a timer and the thread pool as well, so the loop sleeps here instead.
        Application.MaximumIterationsPerSecond = ushort.MaxValue;
        app.Iteration += (_, _) =>
        {
            Thread.Sleep(Environment.TickCount64 < livelyUntil ? LivelyPauseMs : RestingPauseMs);
            Tick();
        };
        app.Keyboard.KeyDown += (_, key) => key.Handled = Press(key);
        app.Paste += (_, paste) => paste.Handled = React(() => shell.Press(new Stroke("Paste", paste.Text)));
        app.Mouse.MouseEvent += (_, mouse) => mouse.Handled = !Touch(mouse);
        SetScheme(palette.Scheme(default));
        Add(root);
        Arrange();
    }

    protected override bool OnClearingViewport() => true;

    private static Gesture? GestureOf(MouseFlags flags) => flags switch
    {
        MouseFlags.LeftButtonPressed => Gesture.Click,
        MouseFlags.LeftButtonDoubleClicked => Gesture.DoubleClick,
        MouseFlags.WheeledUp => Gesture.WheelUp,
        MouseFlags.WheeledDown => Gesture.WheelDown,
        _ => null,
    };

    private static Stroke StrokeOf(Key key)
    {
        if (!key.IsCtrl && !key.IsAlt && key.GetPrintableText() is [var first, ..] text && !char.IsControl(first))
        {
            return new Stroke(text == " " ? "Space" : text, text);
        }

        var code = key.KeyCode & ~(KeyCode.CtrlMask | KeyCode.AltMask | KeyCode.ShiftMask);
        var name = code.ToString().Replace("Cursor", "", StringComparison.Ordinal);
        var held = $"{(key.IsCtrl ? "Ctrl+" : "")}{(key.IsAlt ? "Alt+" : "")}{(key.IsShift ? "Shift+" : "")}";
        return new Stroke(held + name, Key: key);
    }

    /// <summary>Says whether the key is ours. Ctrl+Z is Terminal.Gui's, which suspends the process.</summary>
    private bool Press(Key key)
    {
        var stroke = StrokeOf(key);
        app.ClearScreenNextIteration |= stroke.Name == "Ctrl+L";
        return stroke.Name != "Ctrl+Z" && React(() => shell.Press(stroke));
    }

    /// <summary>Tells the canvases under the mouse, the outermost first. Says whether an editor should hear of it too.</summary>
    private bool Touch(Mouse mouse)
    {
        if (GestureOf(mouse.Flags) is { } gesture)
        {
            React(() => _ = Around(mouse.View).OfType<CanvasView>().All(canvas => canvas.Touch(gesture, mouse.ScreenPosition)));
        }

        return mouse.View is TextField or TextEditor && mouse.View.HasFocus && (mouse.Flags & OtherButtons) == 0;

        static IEnumerable<View> Around(View? view) =>
            view is null ? [] : Around(view is AdornmentView edge ? edge.Adornment?.Parent : view.SuperView).Append(view);
    }

    private bool React(Action act)
    {
        act();
        livelyUntil = Environment.TickCount64 + LivelyMs;
        Tick(changed: true);
        return true;
    }

    private void Tick(bool changed = false)
    {
        if (shell.Tick() || changed || root.Frame.Size != app.Screen.Size)
        {
            Arrange();
        }

        if (shell.HasQuit)
        {
            app.RequestStop(this);
        }
    }

    private void Arrange()
    {
        if (root.Frame.Size != app.Screen.Size)
        {
            root.Frame = app.Screen;
        }

        root.Paint(root.Frame.Size, palette, shell.Draw);
        root.Keyboard.SetFocus();
    }
}
