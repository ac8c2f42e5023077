using System.Diagnostics;
using Workbench.Host.Execution.Platforms;

namespace Workbench.Host.Execution;

/// <summary>Kills a child that passes its deadline or its memory limit, from outside, where no solver can interfere.</summary>
internal sealed class Watchdog : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(20);

    private readonly object gate = new();
    private readonly Process child;
    private readonly long memoryLimit;
    private readonly bool descendantsOnly;
    private long deadline = long.MaxValue;
    private bool disposed;

    /// <param name="child">The process to watch.</param>
    /// <param name="memoryMb">The most that it and its descendants may hold together.</param>
    /// <param name="descendantsOnly">Whether the child only supervises a program, so that its own memory does not count.</param>
    public Watchdog(Process child, int memoryMb, bool descendantsOnly)
    {
        (this.child, memoryLimit, this.descendantsOnly) = (child, (long)memoryMb << 20, descendantsOnly);

        // A thread of its own, since a busy thread pool would let a runaway solver run on.
        new Thread(Watch) { IsBackground = true, Name = "watchdog" }.Start();
    }

    /// <summary>Why it killed the child, if it did.</summary>
    public Ending? Verdict { get; private set; }

    /// <summary>The child's processor time at that moment, where the system tells it.</summary>
    public TimeSpan? CpuAtKill { get; private set; }

    /// <summary>The most memory seen since <see cref="Arm"/>.</summary>
    public long PeakBytes { get; private set; }

    public void Arm(TimeSpan allowed)
    {
        lock (gate)
        {
            (deadline, PeakBytes) = (After(allowed), 0);
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Brings the deadline forward.</summary>
    public void Hasten(TimeSpan allowed)
    {
        lock (gate)
        {
            deadline = Math.Min(deadline, After(allowed));
        }
    }

    public void Disarm()
    {
        lock (gate)
        {
            deadline = long.MaxValue;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            Monitor.Pulse(gate);
        }
    }

    private static long After(TimeSpan allowed) => Environment.TickCount64 + (long)allowed.TotalMilliseconds;

    private void Watch()
    {
        lock (gate)
        {
            while (!disposed && Verdict is null)
            {
                var woken = Monitor.Wait(gate, deadline == long.MaxValue ? Timeout.InfiniteTimeSpan : Period);
                if (!woken && !disposed && deadline != long.MaxValue)
                {
                    Inspect();
                }
            }
        }
    }

    private void Inspect()
    {
        PeakBytes = Math.Max(PeakBytes, Platform.Current.ResidentBytes(child, descendantsOnly));
        Verdict = PeakBytes > memoryLimit ? Ending.OutOfMemory : Environment.TickCount64 >= deadline ? Ending.OutOfTime : null;
        if (Verdict is null)
        {
            return;
        }

        try
        {
            child.Refresh();
            CpuAtKill = descendantsOnly ? null : child.TotalProcessorTime;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It died by itself a moment ago.
        }

        Platform.Current.KillTree(child);
    }
}
