namespace Workbench.Host.Execution;

/// <summary>Reads the cause of a process's end from its exit code and its last words.</summary>
internal static class Deaths
{
    private const int SignalBase = 128;
    private const string Unhandled = "Unhandled exception. ";

    public static bool WasOutOfMemory(string log) =>
        log.Contains(Unhandled + "System.OutOfMemoryException", StringComparison.Ordinal)
            || log.EndsWith("Out of memory.\n", StringComparison.Ordinal);

    /// <summary>Whether it died of SIGHUP, SIGINT or SIGTERM.</summary>
    public static bool WasAskedToEnd(int exitCode) => exitCode - SignalBase is 1 or 2 or 15;

    public static string Explain(int exitCode, string log)
    {
        if (log.Contains("Stack overflow.", StringComparison.Ordinal))
        {
            return "It overflowed the stack.";
        }

        if (log.LastIndexOf(Unhandled, StringComparison.Ordinal) is >= 0 and var start)
        {
            return $"One of its threads threw {log[(start + Unhandled.Length)..].Split('\n')[0].Trim()}";
        }

        return (exitCode - SignalBase) switch
        {
            6 => "Its process aborted (SIGABRT).",
            9 => "Its process was killed from outside (SIGKILL), perhaps because the machine ran out of memory.",
            11 => "Its process touched memory that it does not own (SIGSEGV).",
            > 0 and < 32 => $"Its process was ended by signal {exitCode - SignalBase}.",
            _ => $"Its process exited with code {exitCode}.",
        };
    }
}
