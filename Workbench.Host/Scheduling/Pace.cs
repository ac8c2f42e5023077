namespace Workbench.Host.Scheduling;

/// <summary>Estimates the time that a batch has left from the rate at which its runs have been finishing.</summary>
public sealed class Pace
{
    private const int WindowMs = 30_000;
    private const int FewestSamples = 10;

    private readonly Queue<(long Ms, int Finished)> samples = new();
    private int lastFinished = -1;

    /// <summary>Takes in the batch as it stands now, and gives the estimate once there is one.</summary>
    public TimeSpan? TimeLeft(BatchSummary batch) => TimeLeft(batch.Finished, batch.Runs, Environment.TickCount64);

    internal TimeSpan? TimeLeft(int finished, int runs, long nowMs)
    {
        if (finished != lastFinished)
        {
            samples.Enqueue((nowMs, lastFinished = finished));
        }

        // Recent runs say most, since a batch goes through its solvers in turn; slow runs need a longer window.
        while (samples.Count > FewestSamples && nowMs - samples.Peek().Ms > WindowMs)
        {
            samples.Dequeue();
        }

        var (since, before) = samples.Peek();
        return finished > before ? TimeSpan.FromMilliseconds((double)(nowMs - since) / (finished - before) * (runs - finished)) : null;
    }
}
