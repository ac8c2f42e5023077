using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Workbench.Host.Execution.Platforms;

/// <summary>
/// All that running a solver needs from the operating system. This class is the portable way, on .NET's own API;
/// <see cref="LinuxPlatform"/> does better where it can. Setting WORKBENCH_PORTABLE forces the portable way.
/// </summary>
internal class Platform
{
    public static Platform Current { get; } =
        OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("WORKBENCH_PORTABLE") is null or ""
            ? new LinuxPlatform()
            : new Platform();

    public virtual string CpuName =>
        Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER") ?? RuntimeInformation.ProcessArchitecture.ToString();

    /// <summary>The most memory that this process has held since <see cref="ResetOwnPeak"/>.</summary>
    public virtual long OwnPeakBytes => Environment.WorkingSet;

    /// <summary>The processor time of this process and of the programs that it has waited for.</summary>
    public virtual TimeSpan OwnCpuTime => Environment.CpuUsage.TotalTime;

    /// <summary>Whether a process that this one started is still there.</summary>
    public virtual bool HasDescendants => false;

    /// <summary>Sets a child process up, and gives it the host's pipes in a way that a plugin's output cannot disturb.</summary>
    public virtual (Stream FromHost, Stream ToHost) BecomeChild() => (Console.OpenStandardInput(), Console.OpenStandardOutput());

    /// <summary>The other process that holds the write lock of a SQLite file, in words, where the system tells it.</summary>
    public virtual string? WriterOf(string databasePath) => null;

    public virtual void ResetOwnPeak()
    {
    }

    /// <summary>The memory that a child and its descendants hold now, or its descendants alone.</summary>
    public virtual long ResidentBytes(Process child, bool descendantsOnly)
    {
        try
        {
            child.Refresh();
            return descendantsOnly ? 0 : child.WorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }

    /// <summary>Asks a solver program to end. Without signals, it runs on until it is killed.</summary>
    public virtual void AskToEnd(Process program)
    {
    }

    /// <summary>Kills whatever this process started, be it through <paramref name="program"/> or not.</summary>
    public virtual void KillDescendants(Process? program)
    {
        if (program is not null)
        {
            KillTree(program);
        }
    }

    /// <summary>Kills a child and whatever it started, also when the child itself has already died.</summary>
    public virtual void KillTree(Process child)
    {
        try
        {
            child.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is InvalidOperationException or AggregateException or System.ComponentModel.Win32Exception)
        {
            // It ended by itself meanwhile.
        }
    }

    /// <summary>Ends this process without running a plugin's exit handlers, which could hang.</summary>
    public virtual void Die() => Process.GetCurrentProcess().Kill();
}
