using System.Runtime.InteropServices;

namespace Workbench.Host.Cli;

/// <summary>While it lives, Ctrl+C or SIGTERM cancels a token instead of ending the process. A second one does end it.</summary>
public sealed class Interrupt : IDisposable
{
    // `timeout` and `dotnet run` deliver one request as two signals, a moment apart.
    private const int EchoMs = 500;

    private readonly Lock gate = new();
    private readonly PosixSignalRegistration[] registrations;
    private CancellationTokenSource source = new();
    private long? takenAt;
    private bool terminated;

    public Interrupt() =>
        registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => source.Token;

    /// <summary>A token for a next stage of the work, which takes a Ctrl+C of its own to stop. SIGTERM stops every stage.</summary>
    public CancellationToken Renew()
    {
        lock (gate)
        {
            return terminated ? Token : (source = new CancellationTokenSource()).Token;
        }
    }

    // The source stays usable for a signal that is being handled at this very moment.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        CancellationTokenSource? due;
        lock (gate)
        {
            var isEcho = Environment.TickCount64 - takenAt < EchoMs;
            due = isEcho || source.IsCancellationRequested ? null : source;
            signal.Cancel = isEcho || due is not null;
            takenAt = due is null ? takenAt : Environment.TickCount64;
            terminated |= signal.Signal == PosixSignal.SIGTERM;
        }

        due?.Cancel();
    }
}
