using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;

namespace Workbench.Host.Tui.Widgets;

/// <summary>One line to type in.</summary>
internal sealed class LineEditor : Editor<TextField>
{
    protected override TextField Create() => new PlainField();

    protected override string Read(TextField from) => from.Text;

    protected override void Write(TextField to, string text)
    {
        to.Text = text;
        to.MoveEnd();
    }

    protected override void Insert(string text) => ((PlainField)View).Insert(text);

    protected override string Clean(string text) => base.Clean(text).Trim('\n').Replace('\n', ' ');

    /// <summary>On taking the focus, the stock field selects its text and builds a menu. This one only places its cursor.</summary>
    private sealed class PlainField : TextField
    {
        // InsertText would go letter by letter, and take seconds over a long paste.
        public void Insert(string text) => OnPaste(text);

        protected override void OnHasFocusChanged(bool newHasFocus, View? previousFocusedView, View? view)
        {
            OnViewportChanged(new DrawEventArgs(Viewport, Viewport, null));
            SetNeedsDraw();
        }
    }
}
