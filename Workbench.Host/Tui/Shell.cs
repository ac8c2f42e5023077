using Workbench.Host.Tui.Background;
using Workbench.Host.Tui.Dialogs;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Screens;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui;

/// <summary>
/// The frame around the screens: their tabs, the pages and dialogs on top of each, the status lines and the keyboard.
/// </summary>
internal sealed class Shell
{
    private const int LeastWidth = 60;
    private const int LeastHeight = 16;
    private const int SayingMs = 6000;

    private readonly (string Name, List<Page> Pages)[] screens;
    private readonly List<Dialog> dialogs = [];
    private readonly UnfinishedWork unfinished;
    private (string Text, long Until)? saying;
    private long drawnSecond;
    private int screen;

    public Shell(Session session)
    {
        Session = session;
        Activity = new Activity(session, Say);
        unfinished = new UnfinishedWork(this);
        (Leaderboard, NewBatch, Batches) = (new LeaderboardPage(this), new NewBatchPage(this), new BatchesPage(this));
        screens =
        [
            ("Leaderboard", [Leaderboard]),
            ("New batch", [NewBatch]),
            ("Batches", [Batches]),
            ("Runs", [new RunsPage(this, "All runs", new())]),
            ("Solvers", [new SolversPage(this)]),
            ("Instances", [new InstancesPage(this)]),
            ("SQL", [new SqlPage(this)]),
            ("Plan", [new PlanPage(this)]),
        ];
        session.Noticed += Say;
        session.Opened += unfinished.OfferToResume;
    }

    public Session Session { get; }

    public Activity Activity { get; }

    /// <summary>The files that the plan on screen is read from, which nothing may be saved over.</summary>
    public IReadOnlyList<string> Inputs { get; set; } = [];

    public LeaderboardPage Leaderboard { get; }

    public NewBatchPage NewBatch { get; }

    public BatchesPage Batches { get; }

    public bool HasQuit { get; set; }

    /// <summary>Puts text on the terminal's clipboard.</summary>
    public Action<string>? Copy { get; set; }

    /// <summary>Whether something that the user asked for is still on its way.</summary>
    public bool IsWaiting => Page.IsWaiting || Top.IsWaiting || Session.Chores.Any();

    private List<Page> Pages => screens[screen].Pages;

    private Page Page => Pages[^1];

    private Page Top => dialogs.LastOrDefault() ?? Page;

    private List<Binding> Keys => dialogs.Count > 0 || Pages.Count == 1 || Top.Keys.Any(binding => binding.Key == "Esc")
        ? [.. Top.Keys]
        : [.. Top.Keys, new("Esc", "Back", "Go back", () => Drop(Pages.Count - 1))];

    private List<Binding> ShellKeys => Top.IsTyping
        ? [new("F1", "Help", "Help", ShowHelp), new("Ctrl+C", "Quit", "Quit", unfinished.Quit)]
        : [new("?", "Help", "Help", ShowHelp), new("q", "Quit", "Quit", unfinished.Quit)];

    /// <summary>Shows the first page of a screen.</summary>
    public void Show(Page first)
    {
        screen = Array.FindIndex(screens, each => each.Pages[0] == first);
        Drop(1);
    }

    /// <summary>Shows a page over this one, until Esc.</summary>
    public void Push(Page page) => Pages.Add(page);

    public bool IsOpen(Dialog dialog) => dialogs.Contains(dialog);

    public void Open(Dialog dialog)
    {
        if (!IsOpen(dialog))
        {
            dialogs.Add(dialog);
        }
    }

    public void Close(Dialog dialog)
    {
        dialog.Stop();
        dialogs.Remove(dialog);
    }

    /// <summary>Says something for a few seconds, below the page.</summary>
    public void Say(string text) => saying = (text, Environment.TickCount64 + SayingMs);

    /// <summary>Says why something that the user asked for was not done.</summary>
    public void Refuse(string why) => Open(new Message(this, "That did not work", [new(why)]));

    /// <summary>
    /// Takes in what has happened in the background and starts what is due. Says whether the screen may have changed.
    /// </summary>
    public bool Tick()
    {
        var changed = Session.Deliver();
        Page.Poll();
        dialogs.ForEach(dialog => dialog.Poll());
        Activity.Poll();
        var now = Environment.TickCount64;
        if (now > saying?.Until || (now / 1000 != drawnSecond && (Activity.Going.Count > 0 || IsWaiting)))
        {
            (saying, drawnSecond, changed) = (now > saying?.Until ? null : saying, now / 1000, true);
        }

        return changed;
    }

    public void Press(Stroke key)
    {
        saying = null;
        if (key.Name == "Ctrl+C")
        {
            unfinished.Quit();
        }
        else if (!Top.Take(key))
        {
            (Keys.Find(binding => binding.Key == key.Name)?.Act ?? (dialogs.Count > 0 ? null : Habit(key.Name)))?.Invoke();
        }
    }

    public void Draw(Canvas canvas)
    {
        if (canvas.Width < LeastWidth || canvas.Height < LeastHeight)
        {
            canvas.Announce($"Workbench needs a window of at least {LeastWidth}×{LeastHeight}. Enlarge it, or quit with q.");
            return;
        }

        var body = canvas.Part(0, 1, canvas.Width, canvas.Height - 3);
        DrawTabs(canvas.Part(0, 0, canvas.Width, 1));
        Page.Draw(body with { Palette = body.Palette with { Faded = dialogs.Count > 0 } });
        List<Binding> moreKeys = [];
        if (dialogs.Count == 0)
        {
            moreKeys = KeyBar.Draw(
                canvas.Part(0, canvas.Height - 2, canvas.Width, 1), Keys.OrderBy(binding => binding.Key != "Esc"), ShellKeys);
        }
        else
        {
            canvas.Frame.Recede();
            Top.Draw(canvas.Part(0, 1, canvas.Width, canvas.Height - 2));
        }

        DrawStatus(canvas.Part(0, canvas.Height - 1, canvas.Width, 1), moreKeys);
    }

    private Action? Habit(string key) => key switch
    {
        "?" or "F1" => ShowHelp,
        "q" => unfinished.Quit,
        "Esc" => () => screen = 0,
        [>= '1' and <= '9' and var digit] when digit - '1' < screens.Length => () => Switch(digit - '1'),
        _ => null,
    };

    /// <summary>Goes to a screen as it was left, or from within it to its first page.</summary>
    private void Switch(int to)
    {
        Drop(to == screen ? 1 : Pages.Count);
        screen = to;
    }

    private void Drop(int kept)
    {
        Pages[kept..].ForEach(page => page.Stop());
        Pages.RemoveRange(kept, Pages.Count - kept);
    }

    private void ShowHelp() => Open(new Message(this, "Help", Help.For(Page.About, Keys, screens.Length, Session.Fault)));

    /// <summary>One row. The stock Tabs take three, and a border round the page, which 24 rows cannot spare.</summary>
    private void DrawTabs(Canvas line)
    {
        var roomy = screens.Sum(each => each.Name.Length + 3) + 2 <= line.Width;
        var x = 0;
        foreach (var (i, (name, _)) in screens.Index())
        {
            var label = roomy || i == screen ? $" {name}" : "";
            x += i == screen && i > 0 ? 1 : 0;
            var tab = line.Part(x, 0, label.Length + (i == screen ? 3 : 2), 1);
            tab.Write(
                0, 0, i == screen ? $"[{i + 1}{label}]" : $"  {label}", i == screen ? Ink.Key.With(Ink.Cursor.Style) : default);
            tab.Write(1, 0, i == screen ? "" : $"{i + 1}", Ink.Key);
            tab.OnClick(() => Switch(i));
            x += tab.Width;
        }
    }

    /// <summary>The last line holds news, or while there is none, the keys that did not fit above it.</summary>
    private void DrawStatus(Canvas line, List<Binding> moreKeys)
    {
        var busy = Session.Chores.FirstOrDefault() is { } chore ? $" {chore}… " : IsWaiting ? " Loading… " : "";
        (line, var corner) = line.SplitColumns(Math.Max(line.Width / 2, line.Width - Words.Width(busy)));
        corner.Write(0, 0, busy, Ink.Accent);
        (string Text, Ink Ink)? news = saying is { } said ? (said.Text, Ink.Strong)
            : Session.Fault is { } fault ? ($"✗ Not serving (? says more): {fault}", Ink.Bad)
            : Activity.Line is { } progress && Page != Batches ? (progress, Ink.Accent)
            : moreKeys.Count == 0 ? (Words.CutStart(TerminalText.Line(Session.Workspace.DatabasePath), line.Width - 2), Ink.Faint)
            : null;
        line.Write(1, 0, news?.Text ?? "", news?.Ink ?? default);
        KeyBar.Draw(line, news is null ? moreKeys : []);
    }
}
