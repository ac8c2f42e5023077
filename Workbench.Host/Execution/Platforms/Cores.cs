namespace Workbench.Host.Execution.Platforms;

/// <summary>A core that no other run on this machine takes, until this is disposed or its process dies.</summary>
internal sealed class CoreLease(int core, int descriptor) : IDisposable
{
    private const int Unlock = 8;

    public int Core => core;

    // A child that is just being started holds a copy of the descriptor, so closing alone would not free it at once.
    public void Dispose() => _ = Libc.Lock(descriptor, Unlock) + Libc.Close(descriptor);
}

/// <summary>The cores that this process may use on Linux, and the leases by which all Workbench processes share them out.</summary>
internal static class Cores
{
    private const int MaskBytes = 1024;
    private const int ReadAndCloseOnExec = 0x80000;
    private const int ExclusiveNow = 2 | 4;

    public static int[] Allowed { get; } = ReadAllowed();

    /// <summary>The allowed hardware threads of each physical core.</summary>
    private static readonly int[][] Siblings =
    [
        .. Allowed.GroupBy(core => Proc.Read($"{FolderOf(core)}/topology/thread_siblings_list") is { Length: > 0 } all ? all : $"{core}")
            .Select(siblings => siblings.ToArray()),
    ];

    /// <summary>Leases that many cores, or none if fewer are free.</summary>
    public static List<CoreLease> TryLease(int count)
    {
        List<CoreLease> leases = [.. InOrder(Siblings, Libc.CurrentCore()).Select(TryLeaseCore).OfType<CoreLease>().Take(count)];
        if (leases.Count < count)
        {
            leases.ForEach(lease => lease.Dispose());
            leases.Clear();
        }

        return leases;
    }

    /// <summary>
    /// One thread of every physical core comes before any second one. The order starts where the system has put the caller, which is
    /// where it found room, and the caller is about to wait.
    /// </summary>
    public static IEnumerable<int> InOrder(int[][] siblings, int current)
    {
        var first = Math.Max(0, Array.FindIndex(siblings, threads => threads.Contains(current)));
        for (var rank = 0; rank < siblings.Max(threads => threads.Length); rank++)
        {
            for (var i = 0; i < siblings.Length; i++)
            {
                if (siblings[(first + i) % siblings.Length] is var threads && rank < threads.Length)
                {
                    yield return threads[rank];
                }
            }
        }
    }

    /// <summary>Confines every thread of a process and of its descendants. Those that they start inherit it.</summary>
    public static void Confine(int root, IEnumerable<int> cores, bool descendantsToo)
    {
        var mask = new byte[MaskBytes];
        foreach (var core in cores)
        {
            mask[core / 8] |= (byte)(1 << (core % 8));
        }

        int[] processes = descendantsToo ? [root, .. Proc.Descendants(root).Select(process => process.Id)] : [root];
        foreach (var thread in processes.SelectMany(Proc.Threads))
        {
            _ = Libc.SetAffinity(thread, mask.Length, mask);
        }
    }

    private static string FolderOf(int core) => $"/sys/devices/system/cpu/cpu{core}";

    /// <summary>The lock is on the core's own folder, which every user can open and nobody has to make or clean up.</summary>
    private static CoreLease? TryLeaseCore(int core)
    {
        var descriptor = Libc.Open(FolderOf(core), ReadAndCloseOnExec);
        if (descriptor >= 0 && Libc.Lock(descriptor, ExclusiveNow) == 0)
        {
            return new CoreLease(core, descriptor);
        }

        _ = descriptor < 0 ? 0 : Libc.Close(descriptor);
        return null;
    }

    private static int[] ReadAllowed()
    {
        var mask = new byte[MaskBytes];
        _ = Libc.GetAffinity(Environment.ProcessId, mask.Length, mask);
        return [.. Enumerable.Range(0, 8 * MaskBytes).Where(core => ((mask[core / 8] >> (core % 8)) & 1) != 0)];
    }
}
