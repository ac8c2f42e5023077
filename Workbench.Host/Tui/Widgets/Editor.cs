using Terminal.Gui.Drivers;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>Text to type in, in one of Terminal.Gui's editing views, with the keys of a shell's command line added.</summary>
internal abstract class Editor<TView> : Pane
    where TView : View
{
    private static readonly (Key Key, Command Command)[] ShellKeys =
    [
        (Key.A.WithCtrl, Command.LeftStart), (Key.E.WithCtrl, Command.RightEnd), (Key.K.WithCtrl, Command.CutToEndOfLine),
        (Key.W.WithCtrl, Command.KillWordLeft), (Key.Backspace.WithAlt, Command.KillWordLeft),
    ];

    // These are the page's, but for Ctrl+Z, which suspends, and Insert: typing never overwrites.
    private static readonly Key[] ForeignKeys =
        [Key.Enter, Key.Esc, Key.Tab, Key.Tab.WithShift, Key.Z.WithCtrl, Key.InsertChar];

    private TView? view;
    private string waiting = "";
    private Palette? palette;

    public string Text
    {
        get => view is null ? waiting : Read(view);
        set
        {
            waiting = Clean(value);
            if (view is not null)
            {
                Write(view, waiting);
            }
        }
    }

    public override bool IsTyping => true;

    /// <summary>The view, which is made when it is first needed so that it costs the first screen nothing.</summary>
    protected TView View
    {
        get
        {
            if (view is null)
            {
                view = Create();
                view.Cursor = new Cursor { Style = CursorStyle.Default };
                Array.ForEach([.. ForeignKeys, .. ShellKeys.Select(each => each.Key)], view.KeyBindings.Remove);
                Array.ForEach(ShellKeys, each => view.KeyBindings.Add(each.Key, each.Command));
                Write(view, waiting);
            }

            return view;
        }
    }

    /// <summary>Lets the next text that is typed replace all that is there.</summary>
    public void SelectAll() => View.InvokeCommand(Command.SelectAll);

    public override bool Take(Stroke key)
    {
        if (key.Text is { } text)
        {
            Insert(Clean(text));
        }
        else if (key.Name == "Ctrl+U")
        {
            Text = "";
        }
        else if (key.Key is { } pressed && View.KeyBindings.TryGet(pressed, out _))
        {
            View.NewKeyDownEvent(pressed);
        }
        else
        {
            return false;
        }

        return true;
    }

    public override void Draw(Canvas canvas, bool focused)
    {
        if (palette != canvas.Palette)
        {
            palette = canvas.Palette;
            View.SetScheme(canvas.Palette.Scheme(default, default, Ink.Cursor));
        }

        canvas.Host(View, focused);
    }

    protected abstract TView Create();

    protected abstract string Read(TView from);

    protected abstract void Write(TView to, string text);

    /// <summary>Types text at the cursor, in place of what is selected.</summary>
    protected abstract void Insert(string text);

    /// <summary>The text with nothing in it that could steer a terminal.</summary>
    protected virtual string Clean(string text) => TerminalText.Lines(text.ReplaceLineEndings("\n"));
}
