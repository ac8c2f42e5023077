using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Workbench.Host.Tui.Background;

/// <summary>
/// Sends work to threads of its own, and brings the outcomes back to the UI thread, the only one that touches the screens. The
/// thread pool will not do: the keyboard is read there, and a few slow queries would starve it.
/// </summary>
internal sealed class Errands(string databasePath)
{
    private readonly ConcurrentQueue<Action> inbox = new();

    /// <summary>Hands something to the UI thread, from any other.</summary>
    public void Post(Action outcome) => inbox.Enqueue(outcome);

    /// <summary>Runs what the other threads have handed over, and says whether there was anything.</summary>
    public bool Deliver()
    {
        var any = false;
        for (; inbox.TryDequeue(out var outcome); any = true)
        {
            outcome();
        }

        return any;
    }

    /// <summary>Does work that may fail in ways that the user can mend, or be cancelled.</summary>
    public Thread Attempt<T>(Func<T> work, Action<T> done, Action<string> failed, Action? cancelled = null) => Start(() =>
    {
        try
        {
            var result = work();
            Post(() => done(result));
        }
        catch (OperationCanceledException)
        {
            Post(() => cancelled?.Invoke());
        }
        catch (Exception error) when (Failures.Explain(error, databasePath) is { } failure)
        {
            Post(() => failed(failure.Message));
        }
    });

    /// <summary>Does work whose every exception is thrown again on the UI thread, which then ends the UI in good order.</summary>
    public Thread Start(Action work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                Post(ExceptionDispatchInfo.Capture(error).Throw);
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }
}
