using System.Diagnostics;

namespace Workbench.Host.Execution.Platforms;

/// <summary>Process groups, which macOS has as well.</summary>
internal unsafe class UnixPlatform : Platform
{
    protected const int SigKill = 9;

    private const int UsageOfChildren = -1;

    public override TimeSpan StartedCpuTime
    {
        get
        {
            // struct rusage starts with the user and the system time, each as seconds and microseconds; macOS pads the latter.
            var usage = stackalloc nint[18];
            var waitedFor = Libc.GetUsage(UsageOfChildren, usage) == 0
                ? TimeSpan.FromSeconds(usage[0] + usage[2], 0, (int)usage[1] + (int)usage[3])
                : default;
            return base.StartedCpuTime + waitedFor;
        }
    }

    public override (Stream FromHost, Stream ToHost) BecomeChild()
    {
        LeadGroup();
        return base.BecomeChild();
    }

    // Going by parents finds what has left the group, and the group holds what has lost its parent.
    public override void KillTree(Process child)
    {
        Try(() => child.Kill(entireProcessTree: true));
        SignalAll([-child.Id], SigKill);
    }

    public override void Die() => SignalAll([-Environment.ProcessId, Environment.ProcessId], SigKill);

    /// <summary>A group of its own keeps the terminal's Ctrl+C away, and lets one signal kill all that a solver started.</summary>
    protected static void LeadGroup() => _ = Libc.SetProcessGroup(0, 0);

    protected static void SignalAll(List<int> ids, int signal)
    {
        foreach (var id in ids)
        {
            _ = Libc.Signal(id, signal);
        }
    }

    protected override List<int> Descendants()
    {
        var all = Process.GetProcesses();
        List<int> members =
            [.. all.Select(process => process.Id).Where(id => id != Environment.ProcessId && Libc.GroupOf(id) == Environment.ProcessId)];
        Array.ForEach(all, process => process.Dispose());
        return members;
    }
}
