using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Workbench.Host.Execution.Platforms;

/// <summary>Process groups, signals and /proc.</summary>
internal sealed unsafe partial class LinuxPlatform : Platform
{
    private const int SigKill = 9;
    private const int SigTerm = 15;
    private const int DuplicateCloseOnExec = 1030;
    private const int SetChildSubreaper = 36;
    private const int UsageOfChildren = -1;

    public override string CpuName => Field(Read("/proc/cpuinfo"), "model name") ?? base.CpuName;

    public override long OwnPeakBytes => Bytes(Read("/proc/self/status"), "VmHWM");

    public override TimeSpan OwnCpuTime
    {
        get
        {
            // struct rusage starts with the user and the system time, each as seconds and microseconds.
            var usage = stackalloc nint[18];
            var children = GetUsage(UsageOfChildren, usage) == 0
                ? TimeSpan.FromSeconds(usage[0] + usage[2], 0, usage[1] + usage[3])
                : default;
            return base.OwnCpuTime + children;
        }
    }

    public override bool HasDescendants => Descendants(Environment.ProcessId).Count > 0;

    public override (Stream FromHost, Stream ToHost) BecomeChild()
    {
        // A group of its own keeps the terminal's Ctrl+C away and lets one signal kill all that a solver started. As a
        // subreaper it also stays the ancestor of whatever leaves that group.
        _ = SetProcessGroup(0, 0);
        _ = Control(SetChildSubreaper, 1, 0, 0, 0);
        var (input, output) = (FileControl(0, DuplicateCloseOnExec, 3), FileControl(1, DuplicateCloseOnExec, 3));
        using var nothing = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        _ = Duplicate((int)nothing.DangerousGetHandle(), 0);
        _ = Duplicate(2, 1);
        return (Open(input, FileAccess.Read), Open(output, FileAccess.Write));

        static FileStream Open(int descriptor, FileAccess access) => new(new SafeFileHandle(descriptor, ownsHandle: true), access, 0);
    }

    // In WAL mode the write lock is byte 120 of the -shm file.
    public override string? WriterOf(string databasePath) => Read("/proc/locks").Split('\n')
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, "POSIX", _, "WRITE", var id, _, "120", _] ? id : null)
        .Where(id => id is not null && Read($"/proc/{id}/maps").Contains($" {databasePath}-shm\n", StringComparison.Ordinal))
        .Select(id => $"{Read($"/proc/{id}/comm").Trim()} (process {id})").FirstOrDefault();

    public override void ResetOwnPeak()
    {
        try
        {
            using var file = File.OpenHandle("/proc/self/clear_refs", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            RandomAccess.Write(file, "5"u8, 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Some sandboxes forbid it. The peak then covers the child's earlier runs too.
        }
    }

    public override long ResidentBytes(Process child, bool descendantsOnly)
    {
        var total = descendantsOnly ? 0 : Resident(child.Id);
        foreach (var id in Descendants(child.Id))
        {
            total += Resident(id);
        }

        return total;

        static long Resident(int id) => Bytes(Read($"/proc/{id}/status"), "VmRSS");
    }

    // A wrapper script would not pass the signal on, so every process of the program gets it.
    public override void AskToEnd(Process program) => SignalAll(Descendants(Environment.ProcessId), SigTerm);

    public override void KillDescendants(Process? program) => SignalAll(Descendants(Environment.ProcessId), SigKill);

    // The child goes first, or it would see its program die and report a crash.
    public override void KillTree(Process child) =>
        SignalAll(child.HasExited ? [-child.Id] : [child.Id, -child.Id, .. Descendants(child.Id)], SigKill);

    public override void Die() => SignalAll([-Environment.ProcessId, Environment.ProcessId], SigKill);

    private static void SignalAll(List<int> ids, int signal)
    {
        foreach (var id in ids)
        {
            _ = Signal(id, signal);
        }
    }

    private static List<int> Descendants(int root)
    {
        List<int> found = [root];
        for (var i = 0; i < found.Count; i++)
        {
            try
            {
                foreach (var thread in Directory.GetDirectories($"/proc/{found[i]}/task"))
                {
                    foreach (var id in Read(thread + "/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    {
                        found.Add(int.Parse(id, CultureInfo.InvariantCulture));
                    }
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It ended while we looked.
            }
        }

        return found[1..];
    }

    /// <summary>A file under /proc, or nothing if its process has ended.</summary>
    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private static string? Field(string text, string name)
    {
        var start = text.IndexOf('\n' + name, StringComparison.Ordinal);
        return start < 0 ? null : text[(text.IndexOf(':', start) + 1)..text.IndexOf('\n', start + 1)].Trim();
    }

    private static long Bytes(string status, string name) =>
        Field(status, name) is { } kilobytes ? 1024 * long.Parse(kilobytes[..^" kB".Length], CultureInfo.InvariantCulture) : 0;

    [LibraryImport("libc", EntryPoint = "setpgid")]
    private static partial int SetProcessGroup(int id, int group);

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int Control(int option, nuint first, nuint second, nuint third, nuint fourth);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int FileControl(int descriptor, int command, nint argument);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Duplicate(int from, int to);

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Signal(int id, int signal);

    [LibraryImport("libc", EntryPoint = "getrusage")]
    private static partial int GetUsage(int who, nint* usage);
}
