using System.Diagnostics.CodeAnalysis;

namespace Workbench.Host.Execution.Child;

/// <summary>A child's way to the host, for any thread. Each report is sent at once, so that a crash loses none.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The pipes live as long as the process.")]
internal sealed class HostLink(Stream pipe)
{
    private readonly BinaryWriter writer = new(new BufferedStream(pipe, 1 << 16), Protocol.Text);
    private readonly Stream log = Console.OpenStandardError();

    /// <summary>Hold it from <see cref="Begin"/> to <see cref="End"/>.</summary>
    public Lock Gate { get; } = new();

    public BinaryWriter Begin(Report report)
    {
        writer.Write((byte)report);
        return writer;
    }

    public void End() => writer.Flush();

    public void Send(Report report, Action<BinaryWriter> body)
    {
        lock (Gate)
        {
            body(Begin(report));
            End();
        }
    }

    public void Log(string line) => log.Write(Protocol.Text.GetBytes(line + "\n"));

    public void EndLog() => log.Write(Protocol.EndOfLog);
}
