namespace Workbench.Host.Execution.Child;

/// <summary>
/// Prices and certificates. They go down the pipe like any report, so the host has all that stands behind a claim even if the child
/// is killed, and the solver cannot change a certificate once it is checked.
/// </summary>
internal sealed partial class SolveContext
{
    private int certificates;
    private long bestCertified = -1;

    public void ReportPrices(ReadOnlySpan<double> prices)
    {
        var ms = clock.Elapsed.TotalMilliseconds;
        lock (host.Gate)
        {
            // Prices that are verified give a bound, so they must be in time like one.
            if (settings.Verify ? Counts(ms, Claim) : settings.WantsPrices && !finished)
            {
                var writer = host.Begin(Report.Prices);
                writer.Write(ms);
                writer.WriteArray(prices);
                host.End();
            }
        }
    }

    public ICertificate? BeginCertificate() => settings.Verify ? new Certificate(this, Interlocked.Increment(ref certificates)) : null;

    // The text waits in the pipe's buffer until that is full or a report follows.
    private void SendSteps(int certificate, ReadOnlySpan<byte> steps)
    {
        lock (host.Gate)
        {
            if (!finished)
            {
                var writer = host.Begin(Report.Steps);
                writer.Write(certificate);
                writer.WriteArray(steps);
            }
        }
    }

    private void SendClaim(int certificate, long bound)
    {
        var ms = clock.Elapsed.TotalMilliseconds;
        lock (host.Gate)
        {
            if (bound > bestCertified && Counts(ms, Claim))
            {
                var writer = host.Begin(Report.Certified);
                writer.Write(certificate);
                writer.Write(ms);
                writer.Write(bestCertified = bound);
                host.End();
            }
        }
    }

    private void SendClosing(int certificate)
    {
        lock (host.Gate)
        {
            if (!finished)
            {
                host.Begin(Report.CertificateClosed).Write(certificate);
            }
        }
    }

    private sealed class Certificate(SolveContext run, int number) : ICertificate
    {
        private volatile bool closed;

        public void Write(ReadOnlySpan<byte> steps)
        {
            ObjectDisposedException.ThrowIf(closed, this);
            run.SendSteps(number, steps);
        }

        public void Claim(long bound)
        {
            ObjectDisposedException.ThrowIf(closed, this);
            run.SendClaim(number, bound);
        }

        public void Dispose()
        {
            closed = true;
            run.SendClosing(number);
        }
    }
}
