using Workbench.Host.Tui.Drawing;
using TextEditor = Terminal.Gui.Editor.Editor;

namespace Workbench.Host.Tui.Widgets;

/// <summary>Several lines to type in, which wrap. Text that is put in is shown from its start.</summary>
internal sealed class QueryEditor : Editor<TextEditor>
{
    /// <summary>What it shows while it is empty.</summary>
    public string Placeholder { get; init; } = "";

    public void BreakLine() => Insert("\n");

    public override bool Take(Stroke key) =>
        base.Take(key.Name is "Ctrl+N" or "Alt+Enter" or "Shift+Enter" ? key with { Text = "\n" } : key);

    public override void Draw(Canvas canvas, bool focused)
    {
        canvas = canvas.Inset(1, 0);
        if (Text.Length == 0)
        {
            (canvas, var rest) = canvas.SplitColumns(1);
            rest.Write(0, 0, Placeholder, Ink.Faint);
        }

        base.Draw(canvas, focused);
    }

    protected override TextEditor Create() => new() { WordWrap = true, ContextMenu = null };

    protected override string Read(TextEditor from) => from.Document!.Text;

    protected override void Write(TextEditor to, string text)
    {
        to.ClearSelection();
        to.Document!.Text = text;
        to.CaretOffset = 0;
    }

    protected override void Insert(string text)
    {
        if (View.HasSelection)
        {
            View.ReplaceSelection(text);
        }
        else
        {
            View.Document!.Insert(View.CaretOffset, text);
        }
    }
}
