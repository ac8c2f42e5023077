using System.Text;

namespace Workbench.Host.Execution;

/// <summary>
/// Drains a child's standard error, which carries all that its plugin prints, and hands it out run by run. It keeps the start
/// and the end of a long log, since the end tells of a crash.
/// </summary>
internal sealed class ChildLog
{
    private const int KeptAtEachEnd = 32 << 10;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly object gate = new();
    private readonly List<byte> head = [];
    private readonly List<byte> tail = [];
    private readonly Queue<string> finished = new();
    private long total;
    private bool closed;

    public ChildLog(Stream source) => new Thread(() => Drain(source)) { IsBackground = true, Name = "child log" }.Start();

    /// <summary>False once a run's log was taken before its end had come, since the rest would land in the next run's.</summary>
    public bool IsInStep { get; private set; } = true;

    /// <summary>The log of the run that has just ended, or all that is left of a child that has died.</summary>
    public string TakeRun()
    {
        lock (gate)
        {
            if (finished.Count == 0 && !closed)
            {
                Monitor.Wait(gate, LongestWait);
            }

            IsInStep &= finished.Count > 0;
            return finished.Count > 0 ? finished.Dequeue() : Cut();
        }
    }

    private void Drain(Stream source)
    {
        var buffer = new byte[16 << 10];
        try
        {
            for (int held = 0, read; (read = source.Read(buffer.AsSpan(held))) > 0;)
            {
                var undecided = Absorb(buffer.AsSpan(0, held + read));
                undecided.CopyTo(buffer);
                held = undecided.Length;
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The child was discarded.
        }

        lock (gate)
        {
            closed = true;
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>Takes bytes in, and gives back those at the end that may be the start of an end-of-run mark.</summary>
    private ReadOnlySpan<byte> Absorb(ReadOnlySpan<byte> bytes)
    {
        var mark = Protocol.EndOfLog;
        lock (gate)
        {
            for (int at; (at = bytes.IndexOf(mark)) >= 0; bytes = bytes[(at + mark.Length)..])
            {
                Append(bytes[..at]);
                finished.Enqueue(Cut());
                Monitor.PulseAll(gate);
            }

            var last = bytes.LastIndexOf(mark[0]);
            var sure = last >= 0 && mark.StartsWith(bytes[last..]) ? last : bytes.Length;
            Append(bytes[..sure]);
            return bytes[sure..];
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        total += bytes.Length;
        var room = Math.Min(bytes.Length, KeptAtEachEnd - head.Count);
        head.AddRange(bytes[..room]);
        tail.AddRange(bytes[room..]);
        tail.RemoveRange(0, Math.Max(0, tail.Count - KeptAtEachEnd));
    }

    private string Cut()
    {
        var dropped = total - head.Count - tail.Count;
        var gap = dropped > 0 ? Encoding.UTF8.GetBytes($"\n[{dropped} bytes left out]\n") : [];
        var text = Encoding.UTF8.GetString([.. head, .. gap, .. tail]).Replace('\0', '\ufffd');
        head.Clear();
        tail.Clear();
        total = 0;
        return text;
    }
}
