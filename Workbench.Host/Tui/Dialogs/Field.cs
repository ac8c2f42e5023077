using System.Globalization;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Dialogs;

/// <summary>A value of a form: typed, or one of a few words.</summary>
internal sealed class Field(string label, string value, string help, params string[] choices)
{
    public string Label => label;

    public string Help => help;

    public string[] Choices => choices;

    public Editor Editor { get; } = new() { Text = value };

    public string Text => Editor.Text.Trim();

    public string? TextOrNull => Text.Length > 0 ? Text : null;

    public bool IsYes => Text == "yes";

    public static Field YesNo(string label, bool value, string help) => new(label, value ? "yes" : "no", help, "no", "yes");

    /// <exception cref="InputException">It is no whole number in the range.</exception>
    public int Whole(int least, int most = int.MaxValue) =>
        int.TryParse(Text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new InputException(
                $"{label} takes a whole number from {least}{(most == int.MaxValue ? " up" : $" to {most}")}, not '{Text}'.");

    public void Turn(int by) => Editor.Text = choices[(Array.IndexOf(choices, Text) + by + choices.Length) % choices.Length];
}
