using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>
/// A row of keys, each of which can also be clicked. A stock StatusBar needs two more columns for each key, and at 80 columns
/// cuts off the last, which are Help and Quit.
/// </summary>
internal static class KeyBar
{
    /// <summary>Draws as many of the first keys as fit, in order, beside all of the last, and gives those that did not.</summary>
    public static List<Binding> Draw(Canvas line, IEnumerable<Binding> first, params IEnumerable<Binding> last)
    {
        var lastAt = line.Width - last.Sum(Width);
        Row(line.Part(lastAt, 0, line.Width, 1), [.. last]);
        return Row(line.Part(0, 0, lastAt, 1), [.. first]);
    }

    private static int Width(Binding binding) => Words.Width(binding.Key) + Words.Width(binding.Label) + 3;

    private static List<Binding> Row(Canvas line, List<Binding> bindings)
    {
        var (x, drawn) = (0, 0);
        foreach (var binding in bindings.TakeWhile(binding => x + Width(binding) <= line.Width))
        {
            var button = line.Part(x, 0, Width(binding), 1);
            button.Write(button.Write(1, 0, binding.Key, Ink.Key) + 1, 0, binding.Label);
            button.OnClick(binding.Act);
            (x, drawn) = (x + button.Width, drawn + 1);
        }

        return bindings[drawn..];
    }
}
