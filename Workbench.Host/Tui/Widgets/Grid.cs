using System.Drawing;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Dialogs;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Views;

namespace Workbench.Host.Tui.Widgets;

/// <summary>
/// A table with a cursor, which scrolls both ways and can be filtered and exported. It is asked only for the rows in sight.
/// </summary>
internal abstract class Grid<T>(Shell shell) : Pane
{
    private readonly LineEditor filter = new();
    private ColumnFit fit = new([], false);
    private bool filtering;
    private int skipped;

    /// <summary>What it says when it has no rows, which should be what to do next.</summary>
    public string Empty { get; set; } = "";

    /// <summary>Why its rows could not be read.</summary>
    public string? Error { get; set; }

    /// <summary>How many columns at the left stay while the others scroll.</summary>
    public int Pinned { get; init; } = 1;

    /// <summary>The name that it offers for an export.</summary>
    public required string Name { get; init; }

    /// <summary>Told when the cursor comes to another row.</summary>
    public Action? Moved { get; set; }

    public int Cursor { get; private set; }

    public abstract int Count { get; }

    public T? Current => Cursor < Count && RowAt(Cursor) is { } row ? row.Item : default;

    public override bool IsTyping => filtering;

    public override string? Note => Words.Dotted(
        skipped > 0 || fit.HasMore ? $"{(skipped > 0 ? "←" : "")}{(fit.HasMore ? "→" : "")} more" : null,
        Count > 0 ? FormattableString.Invariant($"{Cursor + 1:N0} of {Count:N0}") : null);

    public override IEnumerable<Binding> Keys
    {
        get
        {
            if (filtering)
            {
                yield return new("Enter", "Keep filter", "Keep the filter", () => filtering = false);
            }
            else if (Count > 0 || Filter.Length > 0)
            {
                yield return new("/", "Filter", "Show only the rows that hold some words", () => filtering = true);
                yield return new(
                    "e",
                    "Export",
                    "Save this table as CSV, JSON, Markdown, LaTeX or text",
                    () => Saving.Table(Shell, Name, Exporter()));
            }

            if (filtering || Filter.Length > 0)
            {
                yield return new("Esc", "Clear filter", "Clear the filter", ClearFilter);
            }
        }
    }

    protected Shell Shell => shell;

    protected string Filter => filter.Text;

    /// <summary>The columns, or null until the first rows have come.</summary>
    protected abstract IReadOnlyList<SheetColumn>? Columns { get; }

    /// <summary>Whether its rows have marks, between the cursor's arrow and the first column.</summary>
    protected virtual bool HasMarks => false;

    private SheetView View => field ??= new SheetView();

    public void MoveTo(int row)
    {
        Cursor = Math.Clamp(row, 0, Math.Max(0, Count - 1));
        Moved?.Invoke();
    }

    public void ClearFilter()
    {
        (filtering, filter.Text) = (false, "");
        Refilter();
    }

    public override bool Take(Stroke key)
    {
        var before = Filter;
        if (filtering && filter.Take(key))
        {
            if (Filter != before)
            {
                Refilter();
            }
        }
        else if (Rows(key, View.PageHeight) is { } rows)
        {
            MoveTo(Cursor + rows);
        }
        else if ((key.Name is "Right" or "l" && fit.HasMore) || (key.Name is "Left" or "h" && skipped > 0))
        {
            skipped += key.Name is "Right" or "l" ? 1 : -1;
        }
        else
        {
            return false;
        }

        return true;
    }

    public override void Draw(Canvas canvas, bool focused)
    {
        filtering &= focused;
        if (filtering || Filter.Length > 0)
        {
            (canvas, var line) = canvas.SplitRows(canvas.Height - 1);
            filter.Draw(line.Part(line.Write(1, 0, "/", Ink.Key), 0, line.Width, 1), filtering);
        }

        if (Error is not null || Columns is not { } columns || Count == 0)
        {
            var text = Error ?? (
                Columns is null ? "Loading…" : Filter.Length > 0 ? "Nothing matches. Esc clears the filter." : Empty);
            canvas.Announce(text, Error is null ? default : Ink.Bad);
            fit = new ColumnFit([], false);
            return;
        }

        var gutter = new SheetColumn("", "", HasMarks ? 2 : 1, IsNumeric: false);
        var room = canvas.Width - gutter.Width - 2;
        skipped = ColumnFit.Of(columns, room, Pinned, 0).HasMore ? Math.Min(skipped, columns.Count - 1) : 0;
        var places = (fit = ColumnFit.Of(columns, room, Pinned, skipped)).Places;

        // The view puts one blank between columns. A second is the start of the next.
        var indents = places.ConvertAll(place => place.Gap > 1 ? " " : "");
        var shown = places.Select((place, i) => columns[place.Column] with
        {
            Title = indents[i] + columns[place.Column].Title,
            Width = indents[i].Length + place.Width,
        });
        View.Show(canvas, focused && !filtering, [gutter, .. shown], Count, Cursor, (row, column) =>
            column == 0 ? GutterAt(row) : CellAt(row, columns, places[column - 1].Column, indents[column - 1]));
        canvas.OnMouse(Touch);
    }

    /// <summary>The row at a place, or null while it is on its way.</summary>
    protected abstract SheetRow<T>? RowAt(int place);

    protected abstract void Refilter();

    /// <summary>Takes what the table holds now, for writing on another thread.</summary>
    protected abstract Action<TableFormat, TextWriter> Exporter();

    protected virtual bool HasMark(T item) => false;

    /// <summary>Told of a click on the mark of the cursor's row.</summary>
    protected virtual void ClickMark()
    {
    }

    protected virtual void ClickHeading(int column)
    {
    }

    private (string, Ink) GutterAt(int place)
    {
        var arrow = place == Cursor ? "›" : " ";
        return !HasMarks || RowAt(place) is not { } row ? (arrow, default)
            : HasMark(row.Item) ? (arrow + "●", Ink.Key)
            : (arrow + "○", Ink.Faint);
    }

    private (string, Ink) CellAt(int place, IReadOnlyList<SheetColumn> columns, int column, string indent) =>
        RowAt(place)?.Texts.ElementAtOrDefault(column) is { } text
            ? (indent + text, columns[column].Key is "status" or "state" ? Ink.OfStatus(text) : default)
            : (column == 0 ? "…" : "", Ink.Faint);

    private void Touch(Gesture gesture, Point at)
    {
        var cell = View.ScreenToCell(at, out var heading);
        if (Rows(gesture) is not 0 and var rows)
        {
            MoveTo(Cursor + rows);
        }
        else if (heading is { } column)
        {
            if (gesture == Gesture.Click && column > 0)
            {
                ClickHeading(fit.Places[column - 1].Column);
            }
        }
        else if (cell is { } hit)
        {
            MoveTo(hit.Y);
            if (gesture == Gesture.DoubleClick)
            {
                shell.Press(new Stroke("Enter"));
            }
            else if (hit.X == 0 && HasMarks)
            {
                ClickMark();
            }
        }
    }
}
