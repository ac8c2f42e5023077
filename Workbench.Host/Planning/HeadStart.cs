using Workbench.Host.Execution;

namespace Workbench.Host.Planning;

/// <summary>
/// A child for the default solver that starts before the command line is even parsed, and rehearses while the file is read. Both
/// take about as long as the rest of a small solve. If nobody claims it, it ends with this process.
/// </summary>
internal sealed class HeadStart
{
    private static HeadStart? pending;

    private readonly string path;
    private readonly Task<SolverProcess?> child;

    private HeadStart(string path) =>
        (this.path, child) = (path, Task.Factory.StartNew(() => Start(path), TaskCreationOptions.LongRunning));

    /// <summary>Starts a plugin under the default memory limit, if it is there.</summary>
    public static void Begin(string path) => pending = File.Exists(path) ? new HeadStart(path) : null;

    /// <summary>The child, if it is the one that is wanted. It turns out null if it does not load.</summary>
    public static Task<SolverProcess?>? Claim(string path, int memoryMb) =>
        pending is { } early && early.path == path && memoryMb == RunLimits.Default.MemoryMb
            ? Interlocked.Exchange(ref pending, null)?.child
            : null;

    private static SolverProcess? Start(string path)
    {
        var process = new SolverProcess(path, RunLimits.Default.MemoryMb);
        try
        {
            WarmUp.Rehearse(process);
            return process;
        }
        catch (PluginLoadException)
        {
            process.Dispose();
            return null;
        }
    }
}
