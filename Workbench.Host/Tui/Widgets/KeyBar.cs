using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>A row of keys, each of which can also be clicked.</summary>
internal static class KeyBar
{
    /// <summary>Draws as many of the first keys as fit, in order, beside all of the last.</summary>
    public static void Draw(Canvas line, List<Binding> first, List<Binding> last)
    {
        last = [.. last.DistinctBy(binding => binding.Key)];
        var lastAt = line.Width - last.Sum(Width);
        Row(line.Part(0, 0, lastAt, 1), first.DistinctBy(binding => binding.Key));
        Row(line.Part(lastAt, 0, line.Width, 1), last);
    }

    private static int Width(Binding binding) => Words.Width(binding.Key) + Words.Width(binding.Label) + 3;

    private static void Row(Canvas line, IEnumerable<Binding> bindings)
    {
        var x = 0;
        foreach (var binding in bindings.TakeWhile(binding => x + Width(binding) <= line.Width))
        {
            var button = line.Part(x, 0, Width(binding), 1);
            button.Write(button.Write(1, 0, binding.Key, Ink.Key) + 1, 0, binding.Label);
            button.OnClick(binding.Act);
            x += button.Width;
        }
    }
}
