namespace Workbench.Host.Plugins;

/// <summary>
/// Copies of solvers' files, each in a folder named by its version. Runs use the copies, so overwriting a DLL never mixes
/// versions in a batch, and an old version can run again.
/// </summary>
public sealed class Snapshots(string root)
{
    public string FolderOf(string version) => Path.Join(root, version);

    /// <summary>The files of a version, or null unless they are there and still have that hash.</summary>
    public PluginFiles? Verified(string version, string mainFile) => Verified(FolderOf(version), version, mainFile);

    /// <summary>The sentence that tells of a version that is not <see cref="Verified(string, string)"/>.</summary>
    public string Lost(string solver, string version) => $"The snapshot of {solver}@{version} is missing or changed: {FolderOf(version)}.";

    /// <summary>Makes sure that a loaded plugin has a snapshot.</summary>
    /// <exception cref="InputException">Its files changed since it was loaded.</exception>
    public void Keep(Plugin plugin)
    {
        var files = plugin.Files;
        if (Store(plugin.Version!, files.MainFile, draft => Folders.Copy(files.Folder, files.Files, draft)) is null)
        {
            throw new InputException(
                $"{files.MainPath} changed while it was being copied, so nothing was queued. Try again once it is built.");
        }
    }

    /// <summary>Has <paramref name="fill"/> write a version's files unless they are here. Null means that they had another hash.</summary>
    public PluginFiles? Store(string version, string mainFile, Action<string> fill)
    {
        if (Verified(version, mainFile) is { } present)
        {
            return present;
        }

        var draft = Path.Join(root, $"draft-{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(draft);
            fill(draft);
            if (Verified(draft, version, mainFile) is null)
            {
                return null;
            }

            // Another process may be storing the same version, or running it already.
            using var turn = Data.LockFile.Take(Path.Join(root, "lock"));
            if (Verified(version, mainFile) is null)
            {
                Folders.TryDelete(FolderOf(version));
                Directory.Move(draft, FolderOf(version));
            }

            return Verified(version, mainFile);
        }
        finally
        {
            Folders.TryDelete(draft);
        }
    }

    private static PluginFiles? Verified(string folder, string version, string mainFile)
    {
        var files = Directory.Exists(folder) ? new PluginFiles(folder, mainFile, Folders.FilesUnder(folder)) : null;
        return files?.Hash() == version ? files : null;
    }
}
