using Workbench.Data;

namespace Workbench.Host.Tui.Background;

/// <summary>A question that is answered off the UI thread. Only the UI thread calls it.</summary>
internal abstract class Query
{
    /// <summary>Whether it has been asked, and not answered since.</summary>
    public bool IsAwaited { get; protected set; }

    /// <summary>Starts it if it has been asked, or if its answer is stale.</summary>
    public abstract void Poll();

    public abstract void Stop();
}

/// <summary>
/// A new question cancels the one before, whose answer is dropped. A live one is asked again when the data changes.
/// </summary>
internal sealed class Query<T>(Session session, Action<T> show, Action<string> fail, bool live) : Query
{
    private const int LeastRestMs = 200;

    // Reloading must not take the solvers' time: after each load it rests this many times as long.
    private const int RestFactor = 9;
    private const int MostRestMs = 5000;

    private Func<Connection, CancellationToken, T>? question;
    private Action? cancel;
    private long revision;
    private long restUntil;

    public void Ask(Func<Connection, CancellationToken, T> next)
    {
        Stop();
        (question, IsAwaited) = (next, true);
    }

    public override void Stop()
    {
        cancel?.Invoke();
        (cancel, question, IsAwaited) = (null, null, false);
    }

    public override void Poll()
    {
        var started = Environment.TickCount64;
        var stale = live && revision != session.Revision && started >= restUntil;
        if (question is not { } asked || cancel is not null || !session.IsOpen || !(IsAwaited || stale))
        {
            return;
        }

        // It has no timer and no wait handle, so there is nothing to dispose.
        var source = new CancellationTokenSource();
        (cancel, revision) = (source.Cancel, session.Revision);
        session.Read(db => asked(db, source.Token), answer => Deliver(() => show(answer)), message => Deliver(() => fail(message)));

        void Deliver(Action outcome)
        {
            if (!source.IsCancellationRequested)
            {
                var now = Environment.TickCount64;
                restUntil = now + Math.Clamp(RestFactor * (now - started), LeastRestMs, MostRestMs);
                (cancel, IsAwaited) = (null, false);
                outcome();
            }
        }
    }
}
