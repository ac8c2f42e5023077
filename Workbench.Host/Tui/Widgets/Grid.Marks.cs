namespace Workbench.Host.Tui.Widgets;

internal sealed partial class Grid<T>
{
    private readonly List<object> marks = [];

    /// <summary>Told when the marks change. Only a grid that has it can be marked.</summary>
    public Action? Marking { get; init; }

    /// <summary>The marked items, in the order in which they were marked.</summary>
    public List<T> Marked => [.. Items.Where(IsMarked).OrderBy(item => marks.IndexOf(identity(item)))];

    public void Mark(IEnumerable<object> identities, bool marked)
    {
        var changed = identities.ToList();
        marks.RemoveAll(changed.Contains);
        marks.AddRange(marked ? changed : []);
        Marking?.Invoke();
    }

    public void ClearMarks() => Mark(marks, false);

    public void Toggle()
    {
        if (Count > 0)
        {
            Mark([identity(Current!)], !IsMarked(Current!));
        }
    }

    /// <summary>Marks all that pass the filter, or unmarks them if they all are.</summary>
    public void ToggleAll()
    {
        List<T> passing = [.. shown?.Rows.Select(row => row.Item) ?? []];
        Mark(passing.Select(identity), !passing.TrueForAll(IsMarked));
    }

    private bool IsMarked(T item) => marks.Contains(identity(item));
}
