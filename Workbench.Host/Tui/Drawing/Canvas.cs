using System.Drawing;

namespace Workbench.Host.Tui.Drawing;

/// <summary>A rectangle of a frame. All text reaches the screen through it, so none can overflow or steer the terminal.</summary>
internal readonly record struct Canvas(Frame Frame, Rectangle Area)
{
    public int Width => Area.Width;

    public int Height => Area.Height;

    public Canvas Part(int x, int y, int width, int height) =>
        new(Frame, Rectangle.Intersect(Area, new Rectangle(Area.X + x, Area.Y + y, Math.Max(0, width), Math.Max(0, height))));

    public Canvas Inset(int x, int y) => Part(x, y, Width - (2 * x), Height - (2 * y));

    public (Canvas Top, Canvas Bottom) SplitRows(int top) => (Part(0, 0, Width, top), Part(0, top, Width, Height - top));

    public (Canvas Left, Canvas Right) SplitColumns(int left) => (Part(0, 0, left, Height), Part(left, 0, Width - left, Height));

    /// <summary>Writes one line, cut at the right edge, and gives the column after it.</summary>
    public int Write(int x, int y, string text, Ink ink = default)
    {
        if (x < 0 || y < 0 || y >= Height)
        {
            return x;
        }

        foreach (var (letter, width) in Words.Letters(Words.Cut(TerminalText.Line(text), Width - x)))
        {
            for (var half = 0; half < width; half++)
            {
                Frame.Put(Area.X + x++, Area.Y + y, new Cell(half == 0 ? letter : "", ink));
            }
        }

        return x;
    }

    public void Fill(Ink ink = default)
    {
        for (var y = 0; y < Height; y++)
        {
            Write(0, y, new string(' ', Width), ink);
        }
    }

    /// <summary>Says something in the middle, such as what to do next on an empty screen.</summary>
    public void Announce(string text, Ink ink = default)
    {
        const int ReadableWidth = 70;
        var lines = Words.Wrap(text, Math.Min(Width - 2, ReadableWidth));
        foreach (var (i, line) in lines.Index())
        {
            Write((Width - Words.Width(line)) / 2, Math.Max(0, (Height - lines.Count) / 2) + i, line, ink);
        }
    }

    /// <summary>Draws a border with a title above and a note below, and gives what is inside.</summary>
    public Canvas Box(string title, string? note, bool focused)
    {
        var ink = focused ? Ink.Accent : Ink.Faint;
        var rule = new string('─', Math.Max(0, Width - 2));
        Write(0, 0, $"╭{rule}╮", ink);
        Write(0, Height - 1, $"╰{rule}╯", ink);
        for (var y = 1; y < Height - 1; y++)
        {
            Write(0, y, "│", ink);
            Write(Width - 1, y, "│", ink);
        }

        var edges = Inset(1, 0);
        string Label(string text) => $" {Words.Cut(TerminalText.Line(text), edges.Width - 2)} ";
        edges.Write(0, 0, Label(title), focused ? Ink.Key : default);
        if (note is { Length: > 0 })
        {
            edges.Write(edges.Width - Words.Width(Label(note)), Height - 1, Label(note), focused ? default : Ink.Faint);
        }

        return Inset(1, 1);
    }

    public void OnMouse(Action<Gesture, Point> act) => Frame.AddSpot(Area, act);

    public void OnClick(Action act) => OnMouse((gesture, _) =>
    {
        if (gesture == Gesture.Click)
        {
            act();
        }
    });
}
