using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>Text that wraps, after a label if it has one.</summary>
internal sealed record Paragraph(string Text, Ink Ink = default, string? Label = null)
{
    public static Paragraph Blank { get; } = new("");

    public static Paragraph Fact(string label, string text, Ink ink = default) => new(text, ink, label);
}

/// <summary>Paragraphs that wrap and scroll, with their labels in a column.</summary>
internal sealed class TextPane : Pane
{
    private List<Paragraph> paragraphs = [];
    private List<Paragraph> lines = [];
    private int wrappedAt = -1;
    private int labelWidth;
    private int top;
    private int height;

    public Ink LabelInk { get; init; } = Ink.Faint;

    public override string? Note => lines.Count > height ? $"↕ {top + 1}-{top + height} of {lines.Count}" : null;

    public void Show(params IEnumerable<Paragraph?> text)
    {
        List<Paragraph> next = [.. text.OfType<Paragraph>()];
        if (!next.SequenceEqual(paragraphs))
        {
            top = next.FirstOrDefault() == paragraphs.FirstOrDefault() ? top : 0;
            (paragraphs, wrappedAt) = (next, -1);
        }
    }

    /// <summary>How many rows it needs on a canvas this wide.</summary>
    public int Height(int width)
    {
        if (width != wrappedAt)
        {
            var labels = paragraphs.Select(each => each.Label is null ? 0 : Words.Width(each.Label) + 2);
            (wrappedAt, labelWidth) = (width, Math.Min(labels.DefaultIfEmpty().Max(), width / 2));
            lines = [.. paragraphs.SelectMany(each => Words.Wrap(each.Text, width - 2 - (each.Label is null ? 0 : labelWidth))
                .Select((line, i) => each with { Text = line, Label = i > 0 && each.Label is not null ? "" : each.Label }))];
        }

        return lines.Count;
    }

    public override void Draw(Canvas canvas, bool focused)
    {
        height = canvas.Height;
        top = Math.Clamp(top, 0, Math.Max(0, Height(canvas.Width) - height));
        foreach (var (y, line) in lines.Skip(top).Take(height).Index())
        {
            canvas.Part(1, y, labelWidth - 1, 1).Write(0, 0, line.Label ?? "", LabelInk);
            canvas.Write(1 + (line.Label is null ? 0 : labelWidth), y, line.Text, line.Ink);
        }

        canvas.OnMouse((gesture, _) => Scroll(Rows(gesture)));
    }

    public override bool Take(Stroke key)
    {
        var rows = Rows(key, height - 1);
        Scroll(rows ?? 0);
        return rows is not null;
    }

    private void Scroll(int rows) => top = Math.Clamp(top + rows, 0, Math.Max(0, lines.Count - height));
}
