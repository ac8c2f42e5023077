namespace Workbench.Host.Execution;

/// <summary>
/// A published build holds a second copy of some bundled solvers, compiled ahead of time, so that a single short run need not wait
/// for the compiler. Batches never use it: their children are warmed instead, and a version is the same in every build.
/// </summary>
internal static class Precompiled
{
    private const string SourceSuffix = ".source";

    private static readonly string Root = Path.Join(AppContext.BaseDirectory, "precompiled");

    /// <summary>Where the copy of a bundled solver's assembly would be.</summary>
    public static string PathOf(string assembly) => Path.Join(Root, assembly, assembly + ".dll");

    public static bool Holds(string pluginPath) => pluginPath.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>The compiled copy of a plugin, if there is one that was made from the very files that it has now. Or else itself.</summary>
    public static string InPlaceOf(string pluginPath, string? root = null)
    {
        var (from, to) = (Path.GetDirectoryName(pluginPath)!, Path.Join(root ?? Root, Path.GetFileNameWithoutExtension(pluginPath)));
        var copy = Path.Join(to, Path.GetFileName(pluginPath));
        try
        {
            return File.Exists(copy) && Array.TrueForAll(Directory.GetFiles(from, "*.dll"), IsSource) ? copy : pluginPath;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return pluginPath;
        }

        bool IsSource(string dll) =>
            File.ReadAllBytes(dll).AsSpan().SequenceEqual(File.ReadAllBytes(Path.Join(to, Path.GetFileName(dll) + SourceSuffix)));
    }
}
