using System.Text;
using Terminal.Gui.App;
using Terminal.Gui.Drawing;
using Terminal.Gui.Drivers;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;
using Attribute = Terminal.Gui.Drawing.Attribute;
using Cell = Workbench.Host.Tui.Drawing.Cell;

namespace Workbench.Host.Tui;

/// <summary>
/// The one Terminal.Gui view. It hands the shell the keys and the mouse, and writes the rows of each frame that differ from the
/// last. A tree of stock views would be laid out and sent whole at each change, which a busy machine cannot do between two keys.
/// </summary>
internal sealed class Display : Runnable
{
    // The main loop polls: quickly for a while after each key, and cheaply otherwise.
    private const int LivelyPauseMs = 8;
    private const int RestingPauseMs = 30;
    private const int LivelyMs = 3000;

    private readonly IApplication app;
    private readonly Shell shell;
    private readonly bool coloured;
    private Frame? shown;
    private long livelyUntil;

    /// <param name="app">An application that has been initialised.</param>
    /// <param name="shell">What it shows.</param>
    /// <param name="coloured">Whether it may use colours, besides bold, faint and reverse.</param>
    public Display(IApplication app, Shell shell, bool coloured)
    {
        (this.app, this.shell, this.coloured) = (app, shell, coloured);
        var driver = app.Driver!;

        // Sixteen colours are the user's own palette, which suits their background.
        driver.Force16Colors = true;
        driver.ClearedContents += (_, _) => shown = null;
        driver.SizeChanged += (_, _) => shown = null;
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
        app.Mouse.MouseEvent += (_, mouse) => mouse.Handled = GestureOf(mouse.Flags) is not { } gesture
            || React(() => shown?.Touch(gesture, mouse.ScreenPosition));
    }

    protected override bool OnClearingViewport() => true;

    protected override bool OnDrawingContent(DrawContext? context)
    {
        var frame = new Frame(Viewport.Size);
        shell.Draw(frame.Canvas);
        for (var y = 0; y < frame.Size.Height; y++)
        {
            if (shown?.Size != frame.Size || !frame.Row(y).SequenceEqual(shown.Row(y)))
            {
                WriteRow(y, frame.Row(y));
            }
        }

        shown = frame;
        return true;
    }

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
        return new Stroke($"{(key.IsCtrl ? "Ctrl+" : "")}{(key.IsAlt ? "Alt+" : "")}{(key.IsShift ? "Shift+" : "")}{name}");
    }

    /// <summary>Says whether the key is ours. Ctrl+Z is Terminal.Gui's, which suspends the process.</summary>
    private bool Press(Key key)
    {
        var stroke = StrokeOf(key);
        app.ClearScreenNextIteration |= stroke.Name == "Ctrl+L";
        return stroke.Name != "Ctrl+Z" && React(() => shell.Press(stroke));
    }

    private bool React(Action act)
    {
        act();
        livelyUntil = Environment.TickCount64 + LivelyMs;
        Tick();
        SetNeedsDraw();
        return true;
    }

    private void Tick()
    {
        if (shell.Tick())
        {
            SetNeedsDraw();
        }

        if (shell.HasQuit)
        {
            app.RequestStop(this);
        }
    }

    private void WriteRow(int y, ReadOnlySpan<Cell> row)
    {
        var driver = app.Driver!;
        var text = new StringBuilder();
        for (var x = 0; x < row.Length; text.Clear())
        {
            var ink = row[x].Ink;
            driver.Move(x, y);
            driver.SetAttribute(
                new Attribute(coloured && ink.Colour is { } colour ? new Color(colour) : Color.None, Color.None, ink.Style));
            for (; x < row.Length && row[x].Ink == ink; x++)
            {
                text.Append(row[x].Text);
            }

            driver.AddStr(text.ToString());
        }
    }
}
