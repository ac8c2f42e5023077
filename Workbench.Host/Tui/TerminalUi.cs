using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Terminal.Gui.App;
using Workbench.Host.Scheduling;
using Workbench.Host.Scheduling.Remote;
using Workbench.Host.Tui.Background;

namespace Workbench.Host.Tui;

/// <summary>Runs the terminal UI, and sees that however it ends, the terminal is restored and its batches are paused.</summary>
public static class TerminalUi
{
    private const int SignalExitBase = 128;

    // Terminal.Gui reads the keyboard and times its loop on the thread pool, which a plugin scan must not be able to fill.
    private const int SpareThreads = 8;

    private static readonly TimeSpan PatienceInCrash = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan PatienceWithTerminal = TimeSpan.FromSeconds(3);

    private static readonly (PosixSignal Signal, int Number)[] Endings =
        [(PosixSignal.SIGHUP, 1), (PosixSignal.SIGINT, 2), (PosixSignal.SIGQUIT, 3), (PosixSignal.SIGTERM, 15)];

    /// <summary>
    /// Gives the exit code. A failure, such as a database that cannot be opened, is thrown once the terminal is restored.
    /// </summary>
    public static int Run(Workspace workspace)
    {
        // Its polling wakes the pool many times a second, and a pool that spins before it sleeps would double the idle cost.
        AppContext.SetData("System.Threading.ThreadPool.UnfairSemaphoreSpinLimit", 0);
        ThreadPool.SetMinThreads(Environment.ProcessorCount + SpareThreads, 1);
        var (stop, exitCode) = (new CancellationTokenSource(), 0);
        var signals = Array.ConvertAll(Endings, ending => PosixSignalRegistration.Create(ending.Signal, context =>
        {
            (context.Cancel, exitCode) = (true, SignalExitBase + ending.Number);
            stop.Cancel();
        }));

        // The runtime aborts when this returns, so the failing thread waits here while the UI thread tidies up and reports.
        ExceptionDispatchInfo? crash = null;
        AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
        {
            crash ??= ExceptionDispatchInfo.Capture((Exception)unhandled.ExceptionObject);
            stop.Cancel();
            Thread.Sleep(PatienceInCrash);
        };
        IApplication? app = null;
        try
        {
            using var session = new Session(workspace, QueueAddress.From(null));
            session.Open();
            app = Application.Create();
            Show(app.Init(), session, string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")), stop.Token);
        }
        finally
        {
            // Terminal.Gui waits for its input thread, which never ends once the terminal has hung up.
            Task.WaitAny([Task.Run(() => app?.Dispose())], PatienceWithTerminal);
            Array.ForEach(signals, signal => signal.Dispose());
        }

        crash?.Throw();
        return exitCode;
    }

    /// <summary>Shows a session until the user quits or it is stopped.</summary>
    internal static void Show(IApplication app, Session session, bool coloured, CancellationToken stop)
    {
        var shell = new Shell(session);
        app.Iteration += (_, _) => shell.HasQuit |= stop.IsCancellationRequested;
        using var display = new Display(app, shell, coloured);
        app.Run(display);
    }
}
