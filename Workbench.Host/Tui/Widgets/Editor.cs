using System.Drawing;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>Text to type in, with the keys of a shell's command line. It wraps, and scrolls to keep the cursor in sight.</summary>
internal sealed class Editor(bool multiline = false) : Pane
{
    private const string Break = "\n";

    private List<(string Text, int Width)> letters = [];
    private int cursor;
    private int width = 80;
    private int top;
    private bool replacing;

    public string Text
    {
        get => string.Concat(letters.Select(letter => letter.Text));
        set
        {
            (letters, cursor, replacing) = ([], 0, false);
            Insert(value);
        }
    }

    /// <summary>What it shows while it is empty.</summary>
    public string Placeholder { get; init; } = "";

    public override bool IsTyping => true;

    /// <summary>Lets the next text that is typed replace all that is there.</summary>
    public void SelectAll() => (replacing, cursor) = (true, letters.Count);

    public void Rewind() => cursor = 0;

    public override bool Take(Stroke key)
    {
        var (before, after) = (Math.Max(0, cursor - 1), Math.Min(letters.Count, cursor + 1));
        Action? edit = key.Name switch
        {
            _ when key.Text is { } text => () => Insert(text),
            "Ctrl+N" or "Alt+Enter" or "Shift+Enter" when multiline => () => Insert(Break),
            "Backspace" => () => Remove(replacing ? 0 : before, cursor),
            "Delete" => () => Remove(replacing ? 0 : cursor, after),
            "Ctrl+U" => () => Remove(0, letters.Count),
            "Ctrl+K" => () => Remove(cursor, LineEnd()),
            "Ctrl+W" or "Alt+Backspace" => () => Remove(WordStart(), cursor),
            "Left" => () => cursor = before,
            "Right" => () => cursor = after,
            "Home" or "Ctrl+A" => () => cursor = letters[..cursor].FindLastIndex(letter => letter.Text == Break) + 1,
            "End" or "Ctrl+E" => () => cursor = LineEnd(),
            "Up" when multiline => () => MoveTo(Places()[cursor] + new Size(0, -1)),
            "Down" when multiline => () => MoveTo(Places()[cursor] + new Size(0, 1)),
            _ => null,
        };
        edit?.Invoke();
        replacing &= edit is null;
        return edit is not null;
    }

    public override void Draw(Canvas canvas, bool focused)
    {
        canvas = multiline ? canvas.Inset(1, 0) : canvas;
        width = Math.Max(2, canvas.Width);
        var places = Places();
        var at = places[cursor];
        top = Math.Clamp(top, Math.Max(0, at.Y - Math.Max(1, canvas.Height) + 1), at.Y);
        var left = multiline ? 0 : Math.Max(0, at.X - width + 2);
        canvas.Write(focused ? 1 : 0, 0, letters.Count == 0 ? Placeholder : "", Ink.Faint);
        foreach (var (i, place) in places.Index())
        {
            var letter = i == letters.Count || letters[i].Text == Break ? " " : letters[i].Text;
            if (i < letters.Count || focused)
            {
                canvas.Write(place.X - left, place.Y - top, letter, focused && (i == cursor || replacing) ? Ink.Cursor : default);
            }
        }

        canvas.OnMouse(
            (gesture, point) => MoveTo(Rows(gesture) is not 0 and var rows ? at + new Size(0, rows) : point + new Size(left, top)));
    }

    private void Insert(string text)
    {
        if (replacing)
        {
            Remove(0, letters.Count);
        }

        var lines = TerminalText.Lines(text.ReplaceLineEndings(Break));
        List<(string, int)> added = [.. Words.Letters(multiline ? lines : lines.Trim('\n').Replace('\n', ' '))];
        letters.InsertRange(cursor, added);
        cursor += added.Count;
    }

    private void Remove(int from, int to) => letters.RemoveRange(cursor = from, to - from);

    private int LineEnd() => letters.FindIndex(cursor, letter => letter.Text == Break) is >= 0 and var end ? end : letters.Count;

    private int WordStart()
    {
        static bool Parts((string Text, int) letter) => letter.Text is " " or "/" or Break;
        var end = letters[..cursor].FindLastIndex(letter => !Parts(letter));
        return letters[..(end + 1)].FindLastIndex(Parts) + 1;
    }

    private void MoveTo(Point point) =>
        (cursor, replacing) = (
            Math.Max(0, Places().FindLastIndex(at => at.Y < point.Y || (at.Y == point.Y && at.X <= point.X))), false);

    /// <summary>Where each letter stands, and last where the next would.</summary>
    private List<Point> Places()
    {
        var places = new List<Point>(letters.Count + 1);
        var at = Point.Empty;
        foreach (var (i, letter) in letters.Index())
        {
            if (multiline && at.X > 0 && letters[i - 1].Text == " ")
            {
                var word = letters.Skip(i).Take(width).TakeWhile(next => next.Text is not (" " or Break)).Sum(next => next.Width);
                at = word + 2 <= width && at.X + word + 2 > width ? new Point(0, at.Y + 1) : at;
            }

            places.Add(at);
            at.X += letter.Width;
            at = letter.Text == Break || (multiline && at.X + 2 > width) ? new Point(0, at.Y + 1) : at;
        }

        return [.. places, at];
    }
}
