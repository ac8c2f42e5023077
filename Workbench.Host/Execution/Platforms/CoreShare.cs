using System.Diagnostics;

namespace Workbench.Host.Execution.Platforms;

/// <summary>
/// Holds one run to a core for each of its threads. It gets cores of its own if any are free. If none are, fixing it to some would
/// only stop the system from sharing them out evenly, so it floats until some come free, or until it takes more than its share.
/// </summary>
internal sealed class CoreShare : IDisposable
{
    /// <summary>Processor time comes in ticks of 10 ms, so a shorter look says little.</summary>
    private static readonly TimeSpan Window = TimeSpan.FromMilliseconds(100);

    private readonly int child;
    private readonly int count;
    private List<CoreLease> leases;
    private (long At, TimeSpan Cpu)? windowStart;

    public CoreShare(int child, int threads)
    {
        (this.child, count) = (child, Math.Min(threads, Cores.Allowed.Length));
        leases = Cores.TryLease(count);
        Cores.Confine(child, leases.Count > 0 ? Leased : Cores.Allowed, descendantsToo: false);
    }

    private IEnumerable<int> Leased => leases.Select(lease => lease.Core);

    /// <summary>Takes in the run's processor time so far.</summary>
    public void Review(TimeSpan cpu)
    {
        if (leases.Count == 0 && (leases = Cores.TryLease(count)).Count > 0)
        {
            Cores.Confine(child, Leased, descendantsToo: true);
        }

        var (since, before) = windowStart ??= (Stopwatch.GetTimestamp(), cpu);
        if (Stopwatch.GetElapsedTime(since) is var elapsed && elapsed >= Window)
        {
            windowStart = (Stopwatch.GetTimestamp(), cpu);
            if (RunLimits.IsOverShare(cpu - before, elapsed, count))
            {
                // Even a run with a lease can get here, if it has set its own affinity.
                Cores.Confine(child, leases.Count > 0 ? Leased : Cores.Allowed.Shuffle().Take(count), descendantsToo: true);
            }
        }
    }

    public void Dispose()
    {
        leases.ForEach(lease => lease.Dispose());
        leases = [];
    }
}
