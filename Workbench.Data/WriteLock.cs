namespace Workbench.Data;

/// <summary>How this process waits while another program holds a database's write lock. All its connections share one.</summary>
public sealed class WriteLock
{
    /// <summary>Ordinary writers hold the lock for less than this, and are waited for in silence.</summary>
    private const int OrdinaryMs = 2000;

    private const long Free = long.MaxValue;

    private long refusedSince = Free;
    private int told;

    /// <summary>Told true once a wait has grown long, and false when it ends.</summary>
    public Action<bool>? Awaited { get; set; }

    /// <summary>Ends a long wait, on any connection, with SQLite's error for a busy database.</summary>
    public CancellationToken Stop { get; set; }

    /// <summary>Notes that the lock was refused, and says whether the wait has grown long.</summary>
    internal bool Refused()
    {
        var now = Environment.TickCount64;
        Interlocked.CompareExchange(ref refusedSince, now, Free);
        var isLong = now - Volatile.Read(ref refusedSince) >= OrdinaryMs;
        if (isLong && Interlocked.Exchange(ref told, 1) == 0)
        {
            Awaited?.Invoke(true);
        }

        return isLong;
    }

    internal void Taken()
    {
        Volatile.Write(ref refusedSince, Free);
        if (Interlocked.Exchange(ref told, 0) == 1)
        {
            Awaited?.Invoke(false);
        }
    }
}
