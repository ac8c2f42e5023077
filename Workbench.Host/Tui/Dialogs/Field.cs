using System.Globalization;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Dialogs;

/// <summary>A value of a form: typed, or one of a few words.</summary>
internal sealed class Field(string label, string value, string help, params string[] choices)
{
    // A mark and a blank before each choice, and two blanks after it.
    private const int ChoiceTrim = 4;

    private (Palette, Ink)? look;

    public string Label => label;

    public string Help => help;

    public string[] Choices => choices;

    public LineEditor Editor { get; } = new() { Text = value };

    public string Text => Editor.Text.Trim();

    public string? TextOrNull => Text.Length > 0 ? Text : null;

    public bool IsYes => Text == "yes";

    private OptionSelector Selector => field ??= new OptionSelector { Orientation = Orientation.Horizontal, Labels = choices };

    public static Field YesNo(string label, bool value, string help) => new(label, value ? "yes" : "no", help, "no", "yes");

    /// <exception cref="InputException">It is no whole number in the range.</exception>
    public int Whole(int least, int most = int.MaxValue) =>
        int.TryParse(Text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new InputException(
                $"{label} takes a whole number from {least}{(most == int.MaxValue ? " up" : $" to {most}")}, not '{Text}'.");

    public void Turn(int by) => Editor.Text = choices[(Array.IndexOf(choices, Text) + by + choices.Length) % choices.Length];

    /// <summary>Shows all the choices where they fit on the line, and otherwise only the chosen one.</summary>
    public void DrawChoices(Canvas line, bool focused)
    {
        if (choices.Sum(choice => choice.Length + ChoiceTrim) > line.Width)
        {
            line.Write(0, 0, $"‹ {Text} ›", focused ? Ink.Cursor : default);
            line.OnClick(() => Turn(1));
            return;
        }

        var ink = focused ? Ink.Key : default;
        if (look != (line.Palette, ink))
        {
            look = (line.Palette, ink);
            Selector.SetScheme(line.Palette.Scheme(ink));
        }

        Selector.Value = Array.IndexOf(choices, Text);
        line.Host(Selector, focused: false);
        foreach (var (choice, box) in choices.Zip(Selector.SubViews))
        {
            line.OnMouse((gesture, at) => Editor.Text = gesture == Gesture.Click && box.Frame.Contains(at) ? choice : Text);
        }
    }
}
