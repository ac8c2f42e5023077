using Workbench.Host.Tui.Background;
using Workbench.Host.Tui.Drawing;

namespace Workbench.Host.Tui.Widgets;

/// <summary>A screenful of panes, of which one has the keyboard, with the queries that fill them.</summary>
internal abstract class Page(Shell shell)
{
    /// <summary>From this width on, pages put more panes side by side.</summary>
    protected const int WideScreen = 120;

    private readonly List<Query> queries = [];
    private Pane? focused;
    private bool zoomed;

    /// <summary>What it is for, in a sentence or two for the help.</summary>
    public virtual string About => "";

    /// <summary>Whether something that the user asked for is still on its way.</summary>
    public bool IsWaiting => queries.Exists(query => query.IsAwaited);

    public bool IsTyping => Focused.IsTyping;

    /// <summary>The keys that work now. Of two for one key, the first counts.</summary>
    public IEnumerable<Binding> Keys => (IsTyping ? Focused.Keys.Concat(OwnKeys) : OwnKeys.Concat(Focused.Keys))
        .Concat(PaneKeys).Concat(BackKeys).Where(binding => !(IsTyping && binding.IsText)).DistinctBy(binding => binding.Key);

    protected Shell Shell => shell;

    protected Session Session => shell.Session;

    /// <summary>The panes that can have the keyboard, in the order of Tab.</summary>
    protected abstract IReadOnlyList<Pane> Panes { get; }

    protected Pane Focused
    {
        get => focused is not null && Panes.Contains(focused) ? focused : Panes[0];
        set => focused = value;
    }

    protected Binding PaneKey => new("Tab", "Pane", "Go to the next pane; Shift+Tab goes to the one before", () => Step(1));

    protected virtual IEnumerable<Binding> OwnKeys => [];

    /// <summary>What Esc does once no pane has a use for it.</summary>
    protected virtual IEnumerable<Binding> BackKeys => [];

    private IEnumerable<Binding> PaneKeys
    {
        get
        {
            if (Panes.Count > 1)
            {
                yield return PaneKey;
                yield return new("z", "Zoom", "Give this pane the whole screen, or stop", () => zoomed = !zoomed);
            }

            if (zoomed)
            {
                yield return new("Esc", "Unzoom", "Show all the panes again", () => zoomed = false);
            }
        }
    }

    /// <summary>Starts whichever of its queries are due. Only a page in sight is polled.</summary>
    public void Poll() => queries.ForEach(query => query.Poll());

    /// <summary>Stops its queries, when it is closed.</summary>
    public virtual void Stop() => queries.ForEach(query => query.Stop());

    /// <summary>Takes a key that moves or types, and says whether it was one.</summary>
    public virtual bool Take(Stroke key)
    {
        if (key.Name == "Shift+Tab")
        {
            Step(-1);
            return true;
        }

        return Focused.Take(key);
    }

    public virtual void Draw(Canvas canvas)
    {
        if (zoomed)
        {
            Place(Focused, canvas);
        }
        else
        {
            Arrange(canvas);
        }
    }

    /// <summary>Gives each pane its place, with <see cref="Place"/>.</summary>
    protected abstract void Arrange(Canvas canvas);

    protected void Place(Pane pane, Canvas canvas)
    {
        if (Panes.Contains(pane))
        {
            canvas.OnMouse((gesture, _) => Focused = gesture is Gesture.Click or Gesture.DoubleClick ? pane : Focused);
        }

        pane.Box.Show(canvas, pane == Focused, inside => pane.Draw(inside, pane == Focused));
        pane.Box.Caption(pane.Title, pane.Note);
    }

    /// <summary>A query whose answers and failures go to these, on the UI thread.</summary>
    protected Query<T> NewQuery<T>(Action<T> show, Action<string> fail, bool live = true)
    {
        var query = new Query<T>(Session, show, fail, live);
        queries.Add(query);
        return query;
    }

    /// <summary>A query that fills a grid, and keeps it up to date.</summary>
    protected Query<Sheet<T>> NewQuery<T>(Grid<T> grid) => NewQuery<Sheet<T>>(grid.Show, message => grid.Error = message);

    private void Step(int by) => Focused = Panes[(Panes.ToList().IndexOf(Focused) + by + Panes.Count) % Panes.Count];
}
