using Workbench.Data;

namespace Workbench.Host.Scheduling;

/// <summary>A run in progress, as its server watches it.</summary>
internal sealed class LiveRun(CancellationToken serverStopping) : IDisposable
{
    private readonly Lock gate = new();
    private CancellationTokenSource? abandoning = CancellationTokenSource.CreateLinkedTokenSource(serverStopping);
    private Improvement latest;

    public CancellationToken Abandoned => abandoning!.Token;

    public Improvement Latest
    {
        get
        {
            lock (gate)
            {
                return latest;
            }
        }
    }

    public void Note(Improvement step)
    {
        lock (gate)
        {
            latest = step;
        }
    }

    public void Abandon()
    {
        lock (gate)
        {
            abandoning?.Cancel();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            abandoning?.Dispose();
            abandoning = null;
        }
    }
}
