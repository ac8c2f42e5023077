using Terminal.Gui.Input;

namespace Workbench.Host.Tui.Widgets;

/// <summary>A key, by a name such as <c>j</c>, <c>Space</c> or <c>Ctrl+C</c>, and the text that it types, if any.</summary>
internal readonly record struct Stroke(string Name, string? Text = null, Key? Key = null);

/// <summary>What a key does here. The status bar, the help and the keyboard all read these, so they cannot disagree.</summary>
/// <param name="Key">The name of its <see cref="Stroke"/>.</param>
/// <param name="Label">A word for the status bar.</param>
/// <param name="Help">A line for the help.</param>
/// <param name="Act">What it does.</param>
internal sealed record Binding(string Key, string Label, string Help, Action Act)
{
    /// <summary>Whether the key would be text to something that is being typed in.</summary>
    public bool IsText => Key.Length == 1 || Key == "Space";
}
