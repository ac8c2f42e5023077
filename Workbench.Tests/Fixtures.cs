using System.Diagnostics;

namespace Workbench.Tests;

/// <summary>The test plugins, an instance for them, and ways to wait on other processes.</summary>
internal static class Fixtures
{
    /// <summary>What the faulty solver's path costs on <see cref="Hub"/>.</summary>
    public const long PathCost = 41;

    public static string PluginFolder { get; } = Path.Join(AppContext.BaseDirectory, "test-plugins");

    public static string FaultyDll { get; } = Path.Join(PluginFolder, "Faulty", "Faulty.dll");

    public static string MoodyDll { get; } = Path.Join(PluginFolder, "Moody", "Moody.dll");

    /// <summary>The checkout that the tests were built in.</summary>
    public static string Repository { get; } = FindRepository();

    /// <summary>
    /// Six vertices whose edges cost 1 at the first and 10 elsewhere. The plain tree costs 5; with limit 3 the optimum is 23.
    /// </summary>
    public static Instance Hub(int limit = 3, long scale = 1, int decimals = 0) => Instance.FromMatrix(
        [.. Enumerable.Range(0, 36).Select(cell => scale * (cell / 6 == 0 || cell % 6 == 0 ? 1 : 10))], [.. Enumerable.Repeat(limit, 6)],
        decimals);

    /// <summary>Waits for something that must happen. The limit only ends a test that has failed.</summary>
    public static void Eventually(Func<bool> condition, string what, int seconds = 90)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(clock.Elapsed.TotalSeconds < seconds, $"Still waiting for {what}.");
        }
    }

    public static void RequireLinux() => Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs a shell, signals and /proc.");

    /// <summary>Whether a process runs. One that has died but is not yet reaped does not.</summary>
    public static bool IsAlive(long processId) =>
        ReadProc(processId, "stat") is { Length: > 0 } stat && stat[stat.LastIndexOf(')') + 2] != 'Z';

    /// <summary>The living processes whose command line holds the text.</summary>
    public static List<long> ProcessesNaming(string text) =>
    [
        .. Directory.EnumerateDirectories("/proc").Select(Path.GetFileName).Select(name => long.TryParse(name, out var id) ? id : 0)
            .Where(id => id > 0 && ReadProc(id, "cmdline").Contains(text, StringComparison.Ordinal) && IsAlive(id)),
    ];

    /// <summary>Writes a solver that is a shell script, and gives the path of its solver.json.</summary>
    public static string WriteProgram(
        ScratchFolder folder, string name, string script, string kind = "heuristic", string input = "matrix", string more = "")
    {
        RequireLinux();
        folder.Write($"plugins/{name}/solve.sh", script);
        return folder.Write(
            $"plugins/{name}/solver.json",
            $$"""{ "name": "{{name}}", "kind": "{{kind}}", "input": "{{input}}", "command": ["sh", "solve.sh", "{seed}", "{seconds}"{{more}}], "parameters": { "note": "x" } }""");
    }

    private static string ReadProc(long processId, string file)
    {
        try
        {
            return File.ReadAllText($"/proc/{processId}/{file}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private static string FindRepository()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "Workbench.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }
}
