using System.Runtime.InteropServices;

namespace Workbench.Host.Execution.Platforms;

/// <summary>The C library's calls that .NET has no API for. The first four are on every Unix.</summary>
internal static unsafe partial class Libc
{
    [LibraryImport("libc", EntryPoint = "setpgid")]
    public static partial int SetProcessGroup(int id, int group);

    [LibraryImport("libc", EntryPoint = "getpgid")]
    public static partial int GroupOf(int id);

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Signal(int id, int signal);

    [LibraryImport("libc", EntryPoint = "getrusage")]
    public static partial int GetUsage(int who, nint* usage);

    [LibraryImport("libc", EntryPoint = "waitid")]
    public static partial int Wait(int kind, int id, byte* information, int options);

    [LibraryImport("libc", EntryPoint = "prctl")]
    public static partial int Control(int option, nuint first, nuint second, nuint third, nuint fourth);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    public static partial int FileControl(int descriptor, int command, nint argument);

    [LibraryImport("libc", EntryPoint = "dup2")]
    public static partial int Duplicate(int from, int to);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "flock")]
    public static partial int Lock(int descriptor, int operation);

    [LibraryImport("libc", EntryPoint = "sched_getcpu")]
    public static partial int CurrentCore();

    [LibraryImport("libc", EntryPoint = "sched_getaffinity")]
    public static partial int GetAffinity(int thread, nint bytes, [Out] byte[] mask);

    [LibraryImport("libc", EntryPoint = "sched_setaffinity")]
    public static partial int SetAffinity(int thread, nint bytes, [In] byte[] mask);

    [LibraryImport("libc", EntryPoint = "malloc_trim")]
    public static partial int TrimHeap(nint keptBytes);
}
