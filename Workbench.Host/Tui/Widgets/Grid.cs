using Terminal.Gui.Drawing;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Tui.Dialogs;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>
/// A table with a cursor, which scrolls both ways and can be filtered and exported. It draws only the rows in sight.
/// </summary>
internal abstract class Grid<T>(Shell shell) : Pane
{
    private readonly Editor filter = new();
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

    protected int Top { get; private set; }

    protected int PageHeight { get; private set; }

    /// <summary>The columns, or null until the first rows have come.</summary>
    protected abstract IReadOnlyList<SheetColumn>? Columns { get; }

    protected virtual int Gutter => 2;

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
        else if (Rows(key, PageHeight) is { } rows)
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

        var room = canvas.Width - Gutter - 1;
        skipped = ColumnFit.Of(columns, room, Pinned, 0).HasMore ? Math.Min(skipped, columns.Count - 1) : 0;
        fit = ColumnFit.Of(columns, room, Pinned, skipped);
        var (head, body) = canvas.SplitRows(columns.Any(column => column.Title.Length > 0) ? 1 : 0);
        PageHeight = Math.Max(1, body.Height);
        Top = Math.Clamp(Math.Min(Top, Count - PageHeight), Math.Max(0, Cursor - PageHeight + 1), Cursor);
        DrawHead(head, columns);
        for (var y = 0; y < body.Height && Top + y < Count; y++)
        {
            DrawRow(body.Part(0, y, body.Width, 1), columns, Top + y, focused);
        }

        canvas.OnMouse((gesture, _) => MoveTo(Cursor + Rows(gesture)));
    }

    /// <summary>The row at a place, or null while it is on its way.</summary>
    protected abstract SheetRow<T>? RowAt(int place);

    protected abstract void Refilter();

    /// <summary>Takes what the table holds now, for writing on another thread.</summary>
    protected abstract Action<TableFormat, TextWriter> Exporter();

    protected virtual void DrawHeading(Canvas cell, int column)
    {
    }

    protected virtual void DrawMark(Canvas gutter, T item, Ink? cursor)
    {
    }

    private void DrawHead(Canvas head, IReadOnlyList<SheetColumn> columns)
    {
        foreach (var (column, x, width) in fit.Places)
        {
            var indent = columns[column].IsNumeric ? width - Words.Width(columns[column].Title) : 0;
            head.Part(Gutter + x, 0, width, 1).Write(indent, 0, columns[column].Title, Ink.Strong);
            DrawHeading(head.Part(Gutter + x + indent - 1, 0, width - indent + 1, 1), column);
        }
    }

    private void DrawRow(Canvas line, IReadOnlyList<SheetColumn> columns, int place, bool focused)
    {
        Ink? cursor = place != Cursor ? null : focused ? Ink.Cursor : Ink.Strong;
        line.Fill(cursor ?? default);
        line.Write(0, 0, cursor is null ? "" : "›", cursor ?? default);
        line.OnMouse((gesture, _) =>
        {
            if (Rows(gesture) == 0)
            {
                MoveTo(place);
            }

            if (gesture == Gesture.DoubleClick)
            {
                shell.Press(new Stroke("Enter"));
            }
        });
        if (RowAt(place) is not { } row)
        {
            line.Write(Gutter, 0, "…", cursor ?? Ink.Faint);
            return;
        }

        DrawMark(line.Part(1, 0, Gutter - 1, 1), row.Item, cursor);
        foreach (var (column, x, width) in fit.Places)
        {
            var text = row.Texts[column];
            var ink = columns[column].Key is "status" or "state" ? Ink.OfStatus(text) : default;
            ink = cursor is null ? ink : focused ? Ink.Cursor : ink.With(TextStyle.Bold);
            line.Part(Gutter + x, 0, width, 1).Write(columns[column].IsNumeric ? width - Words.Width(text) : 0, 0, text, ink);
        }
    }
}
