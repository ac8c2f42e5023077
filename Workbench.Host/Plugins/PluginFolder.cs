using Workbench.Host.Execution;

namespace Workbench.Host.Plugins;

/// <summary>A file that may be a solver.</summary>
/// <param name="Path">A DLL or a solver.json.</param>
/// <param name="HasOwnFolder">Whether all that lies beside it belongs to it.</param>
/// <param name="Bundled">Whether it came with Workbench.</param>
public sealed record PluginCandidate(string Path, bool HasOwnFolder, bool Bundled)
{
    /// <summary>What to call it until it has said its own name.</summary>
    public string Label => ProgramManifest.IsManifest(Path)
        ? System.IO.Path.GetFileName(System.IO.Path.GetDirectoryName(Path)!)
        : System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>Whether its file is named as a solver of that name would be: <c>AntColony.dll</c> for <c>ant-colony</c>.</summary>
    public bool LooksLike(string solver) => Label.Replace("-", "").Equals(solver.Replace("-", ""), StringComparison.OrdinalIgnoreCase);

    public PluginFiles ListFiles() =>
        ProgramManifest.IsManifest(Path) ? PluginFiles.OfProgram(Path)
        : HasOwnFolder ? PluginFiles.OfFolder(Path)
        : PluginFiles.OfLoneAssembly(Path);
}

/// <summary>A folder that is searched for solvers. It need not exist.</summary>
public sealed record PluginFolder(string Path, bool Bundled)
{
    /// <summary>The folders in order of precedence: those that the user names, the working directory's, then the bundled one.</summary>
    /// <exception cref="InputException">A named folder does not exist.</exception>
    public static List<PluginFolder> Standard(IEnumerable<string> named)
    {
        var bundled = Full(System.IO.Path.Join(AppContext.BaseDirectory, "plugins"));
        var folders = new List<PluginFolder>();
        foreach (var path in named)
        {
            Add(Directory.Exists(path)
                ? path
                : throw new InputException($"--plugins {path}: there is no such folder. Name the folder that holds the DLL."));
        }

        Add("plugins");
        folders.Add(new PluginFolder(bundled, Bundled: true));
        return folders;

        void Add(string path)
        {
            var folder = new PluginFolder(Full(path), Bundled: false);
            if (folder.Path != bundled && !folders.Contains(folder))
            {
                folders.Add(folder);
            }
        }

        static string Full(string path) => System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
    }

    /// <summary>Each <c>Name.dll</c>, <c>Name/Name.dll</c> and <c>Name/solver.json</c>, by name.</summary>
    public List<PluginCandidate> Candidates()
    {
        var found = new List<PluginCandidate>();
        var entries = Directory.Exists(Path) ? Directory.GetFileSystemEntries(Path, "*", new EnumerationOptions()) : [];
        Array.Sort(entries, StringComparer.Ordinal);
        foreach (var entry in entries)
        {
            var own = System.IO.Path.Join(entry, ProgramManifest.FileName);
            own = File.Exists(own) ? own : System.IO.Path.Join(entry, System.IO.Path.GetFileName(entry) + ".dll");
            if (File.Exists(own))
            {
                found.Add(new PluginCandidate(own, HasOwnFolder: true, Bundled));
            }
            else if (File.Exists(entry)
                && (entry.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) || ProgramManifest.IsManifest(entry)))
            {
                found.Add(new PluginCandidate(entry, HasOwnFolder: ProgramManifest.IsManifest(entry), Bundled));
            }
        }

        return found;
    }
}
