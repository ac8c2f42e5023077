using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Workbench.Host.Execution.Platforms;

namespace Workbench.Host.Execution.Child;

/// <summary>The clock of one run, and the way from its solver to the host.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "A solver's stray thread may use the token for ever, and neither field holds a handle.")]
internal sealed partial class SolveContext(HostLink host, RunSettings settings, bool isProgram) : ISolveContext
{
    public const string ClockThread = "clock";

    private const string Answer = "An answer";
    private const string Claim = "A bound or a proof";
    private const int MostCounters = 100;
    private const int LongestText = 1000;
    private static readonly TimeSpan CounterPeriod = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch clock = new();
    private readonly CancellationTokenSource cancellation = new();

    // A wait that spins first yields the core to the solver a slice at a time, and would look at the clock 80 ms late.
    private readonly ManualResetEventSlim alarm = new(initialState: false, spinCount: 0);
    private readonly Dictionary<string, long> counters = [];
    private Parameters? parameters;
    private TimeSpan cpuAtStart;
    private long bestBound = long.MinValue;
    private long limitTicks = settings.TimeLimit.Ticks;
    private double cancelledMs = double.PositiveInfinity;
    private string? toldLate;
    private Thread? clockThread;
    private volatile bool finished;

    public Parameters Parameters => parameters!;

    public int Seed => settings.Seed;

    public Random Random { get; } = new SeededRandom(settings.Seed);

    public CancellationToken Cancellation => cancellation.Token;

    public TimeSpan TimeLeft => new(Math.Max(0, Volatile.Read(ref limitTicks) - clock.Elapsed.Ticks));

    public int Threads => settings.Threads;

    public long MemoryLimitBytes => settings.MemoryLimitBytes;

    public ReadOnlySpan<Edge> StartingTree => settings.StartingTree;

    public ReadOnlySpan<double> StartingPrices => settings.StartingPrices;

    /// <summary>The time limit as it was set, the same in every run of an entry.</summary>
    public TimeSpan TimeLimit => settings.TimeLimit;

    /// <summary>Whether it was cancelled so long ago that it is to be killed.</summary>
    public bool IsOverdue => clock.Elapsed.TotalMilliseconds > Volatile.Read(ref cancelledMs) + RunLimits.Patience.TotalMilliseconds;

    /// <summary>What this process spends on feeding a program and reading it is not the program's.</summary>
    private TimeSpan CpuTime => Platform.Current.StartedCpuTime + (isProgram ? default : Environment.CpuUsage.TotalTime);

    public void Start(Parameters values)
    {
        parameters = values;
        clockThread = new Thread(KeepTime) { IsBackground = true, Name = ClockThread };
        clockThread.UnsafeStart();
        cpuAtStart = CpuTime;
        host.Send(Report.Started, writer => writer.Write(cpuAtStart.TotalMilliseconds));
        clock.Start();
    }

    public void EndTimeNow()
    {
        Volatile.Write(ref limitTicks, 0);
        alarm.Set();
    }

    /// <summary>For a program that has ended. What is still to be read of its output then counts as of this moment.</summary>
    public void StopClock() => clock.Stop();

    /// <summary>After <see cref="Finish"/>, waits until the solver's threads are cancelled. False if a callback hangs.</summary>
    public bool AwaitClock() => clockThread?.Join(RunLimits.Patience) ?? true;

    public RunEnd Finish(Ending ending, string? message)
    {
        clock.Stop();
        var cpu = parameters is null ? TimeSpan.Zero : CpuTime - cpuAtStart;
        lock (host.Gate)
        {
            SendCounters();
            finished = true;
        }

        alarm.Set();
        ending = ending == Ending.Returned && TimeLeft == TimeSpan.Zero ? Ending.OutOfTime : ending;
        return new RunEnd(ending, Clip(message), clock.Elapsed.TotalMilliseconds, cpu.TotalMilliseconds, Platform.Current.OwnPeakBytes);
    }

    public void ReportTree(ReadOnlySpan<Edge> edges)
    {
        var ms = clock.Elapsed.TotalMilliseconds;
        lock (host.Gate)
        {
            if (Counts(ms, Answer))
            {
                var writer = host.Begin(Report.Tree);
                writer.Write(ms);
                writer.WriteArray(edges);
                host.End();
            }
        }
    }

    public void ReportBound(long cost)
    {
        var ms = clock.Elapsed.TotalMilliseconds;
        lock (host.Gate)
        {
            if (cost > bestBound && Counts(ms, Claim))
            {
                var writer = host.Begin(Report.Bound);
                writer.Write(ms);
                writer.Write(bestBound = cost);
                host.End();
            }
        }
    }

    public void ReportInfeasible(string reason) => SendText(Report.NoTree, string.IsNullOrWhiteSpace(reason) ? "No tree exists." : reason);

    /// <summary>Makes the run invalid because of what a program printed.</summary>
    public void ReportMalformed(string fault) => SendText(Report.Malformed, fault);

    public void Count(string name, long value)
    {
        lock (host.Gate)
        {
            name = Clip(name);
            if (counters.TryGetValue(name, out var total) || counters.Count < MostCounters)
            {
                counters[name] = total + value;
            }
        }
    }

    public void Log(string text)
    {
        if (!finished)
        {
            host.Log(text);
        }
    }

    [return: NotNullIfNotNull(nameof(text))]
    private static string? Clip(string? text) => text?.Length > LongestText ? text[..LongestText] + "…" : text;

    /// <summary>Whether a report is in time. The host hears of the first answer that is not, or until then of the first claim.</summary>
    private bool Counts(double ms, string what)
    {
        var cancelled = Volatile.Read(ref cancelledMs);
        var isLate = ms > cancelled + RunLimits.Grace.TotalMilliseconds;
        if (isLate && !finished && toldLate != Answer && toldLate != what)
        {
            var lateness = TimeSpan.FromMilliseconds(ms - Math.Min(cancelled, TimeLimit.TotalMilliseconds));
            host.Begin(Report.Late).Write(Remarks.Late(toldLate = what, lateness));
            host.End();
        }

        return !isLate && !finished;
    }

    private void SendText(Report report, string text)
    {
        var ms = clock.Elapsed.TotalMilliseconds;
        lock (host.Gate)
        {
            if (Counts(ms, report == Report.NoTree ? Claim : Answer))
            {
                host.Begin(report).Write(Clip(text));
                host.End();
            }
        }
    }

    /// <summary>Cancels the solver on time, and keeps the host's counters fresh in case the solver must be killed.</summary>
    private void KeepTime()
    {
        for (; !finished; alarm.Reset())
        {
            var left = cancellation.IsCancellationRequested ? CounterPeriod : TimeLeft;
            if (left == TimeSpan.Zero)
            {
                // The grace runs from the cancellation itself: a late clock thread is not the solver's fault.
                Volatile.Write(ref cancelledMs, clock.Elapsed.TotalMilliseconds);
                cancellation.Cancel();
            }
            else if (!alarm.Wait((int)Math.Ceiling(Math.Min(left.TotalMilliseconds, CounterPeriod.TotalMilliseconds)))
                && left >= CounterPeriod)
            {
                SendCounters();
            }
        }

        try
        {
            // Threads that the solver left running must not take the next run's time.
            cancellation.Cancel();
        }
        catch (AggregateException)
        {
            // Its callbacks may no longer expect to be called.
        }
    }

    private void SendCounters()
    {
        lock (host.Gate)
        {
            if (!finished && counters.Count > 0)
            {
                var writer = host.Begin(Report.Counters);
                writer.Write(counters.Count);
                foreach (var (name, total) in counters)
                {
                    writer.Write(name);
                    writer.Write(total);
                }

                host.End();
            }
        }
    }
}
