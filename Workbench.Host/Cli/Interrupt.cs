using System.Runtime.InteropServices;

namespace Workbench.Host.Cli;

/// <summary>While it lives, Ctrl+C or SIGTERM cancels a token instead of ending the process. A second one does end it.</summary>
public sealed class Interrupt : IDisposable
{
    // `timeout` and `dotnet run` deliver one request as two signals, a moment apart.
    private const int EchoMs = 500;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstAt = long.MaxValue;

    public Interrupt() =>
        registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => source.Token;

    // The source stays usable for a signal that is being handled at this very moment.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        firstAt = Math.Min(firstAt, Environment.TickCount64);
        signal.Cancel = Environment.TickCount64 - firstAt < EchoMs;
        source.Cancel();
    }
}
