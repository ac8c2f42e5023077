using System.Collections.Concurrent;
using System.Diagnostics;
using System.Drawing;
using Terminal.Gui.App;
using Terminal.Gui.Drivers;
using Terminal.Gui.Input;
using Workbench.Host.Plugins;
using Workbench.Host.Scheduling;
using Workbench.Host.Tui;
using Workbench.Host.Tui.Background;

namespace Workbench.Tests.Tui;

/// <summary>
/// The whole UI in its real main loop, on a driver with no terminal. A test sees only the screen, and has only keys and a mouse.
/// </summary>
internal sealed class HeadlessUi : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly ConcurrentQueue<Action<IApplication>> errands = new();
    private readonly CancellationTokenSource stop = new();
    private readonly Task running;

    // Or the driver would take over the terminal that the tests were started from.
    static HeadlessUi() => Environment.SetEnvironmentVariable(DriverSwitch, "1");

    /// <summary>
    /// Opens a database with only the plugins in its own folder, since scanning the bundled ones takes a process each.
    /// </summary>
    public HeadlessUi(TestDatabase test, int width = 80, int height = 24, bool coloured = true)
    {
        var workspace = new Workspace(test.Database.Path, [])
        {
            Catalog = new PluginCatalog([new PluginFolder(test.Folder.PathOf("plugins"), false)]),
        };
        running = Task.Factory.StartNew(
            () =>
            {
                using var session = new Session(workspace, queue: null);
                using var app = Application.Create().Init(DriverRegistry.Names.ANSI);
                app.Driver.SetScreenSize(width, height);
                app.Iteration += (_, _) =>
                {
                    while (errands.TryDequeue(out var errand))
                    {
                        errand(app);
                    }
                };
                session.Open();
                TerminalUi.Show(app, session, coloured, stop.Token);
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public static string DriverSwitch => "DisableRealDriverIO";

    public string Screen => Read(driver => driver.ToString());

    /// <summary>The screen with its escape codes.</summary>
    public string Ansi => Read(driver => driver.ToAnsi());

    /// <summary>The rows of tables that a cursor is on.</summary>
    public string CursorRows => string.Join('\n', Screen.Split('\n').Where(line => line.Contains("│›", StringComparison.Ordinal)));

    /// <summary>Presses keys, each a letter or a name such as Enter or Ctrl+C.</summary>
    public HeadlessUi Press(params string[] keys) => Do(app => Array.ForEach(keys, key => app.Keyboard.RaiseKeyDownEvent(
        key.Length == 1 ? new Key(key[0]) : new Key(key is "Up" or "Down" or "Left" or "Right" ? $"Cursor{key}" : key))));

    public HeadlessUi Type(string text) => Press([.. text.Select(letter => $"{letter}")]);

    public HeadlessUi Paste(string text) => Do(app => app.RaisePasteEvent(text));

    public HeadlessUi Resize(int width, int height) => Do(app => app.Driver.SetScreenSize(width, height));

    /// <summary>Uses the mouse on the first place where the screen shows a text.</summary>
    public HeadlessUi Mouse(string text, MouseFlags what = MouseFlags.LeftButtonPressed)
    {
        var (y, line) = Sees(text).Screen.Split('\n').Index().First(row => row.Item.Contains(text, StringComparison.Ordinal));
        var at = new Point(line.IndexOf(text, StringComparison.Ordinal), y);
        return Do(app => app.Mouse.RaiseMouseEvent(new Mouse { ScreenPosition = at, Flags = what }));
    }

    /// <summary>Waits until the screen shows all of these at once.</summary>
    public HeadlessUi Sees(params string[] texts) =>
        Until(screen => texts.All(text => screen.Contains(text, StringComparison.Ordinal)), string.Join(" and ", texts));

    public HeadlessUi Loses(string text) => Until(screen => !screen.Contains(text, StringComparison.Ordinal), $"the end of {text}");

    public void WaitForExit() => Assert.True(running.Wait(Patience), "It did not quit.");

    public void Dispose()
    {
        stop.Cancel();
        WaitForExit();
        stop.Dispose();
    }

    private HeadlessUi Until(Func<string, bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); Screen is var screen && !condition(screen); Thread.Sleep(80))
        {
            Assert.True(clock.Elapsed < Patience, $"Still waiting for {what} on:\n{screen}");
        }

        return this;
    }

    private string Read(Func<IDriver, string> read)
    {
        var text = "";
        Do(app =>
        {
            app.LayoutAndDraw();
            text = read(app.Driver);
        });
        return text;
    }

    private HeadlessUi Do(Action<IApplication> errand)
    {
        var done = new TaskCompletionSource();
        errands.Enqueue(app =>
        {
            errand(app);
            done.SetResult();
        });
        if (Task.WaitAny([done.Task, running], Patience) != 0)
        {
            WaitForExit();
            Assert.True(done.Task.IsCompleted, "The UI has quit.");
        }

        return this;
    }
}
