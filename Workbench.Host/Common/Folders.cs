namespace Workbench.Host.Common;

/// <summary>Copies and removes sets of files.</summary>
public static class Folders
{
    /// <summary>Every file under a folder, as sorted relative paths with forward slashes.</summary>
    public static List<string> FilesUnder(string folder)
    {
        // The depth limit ends a loop of symbolic links.
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0, MaxRecursionDepth = 24 };
        return [.. Directory.EnumerateFiles(folder, "*", options).Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)];
    }

    /// <summary>Copies files, with their permission to run, to the same relative paths under another folder.</summary>
    public static void Copy(string from, IEnumerable<string> files, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in files)
        {
            var target = Path.Join(to, file);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(Path.Join(from, file), target, overwrite: true);
        }
    }

    /// <summary>Removes a scratch folder if it can. One that is left behind harms nothing.</summary>
    public static void TryDelete(string? folder)
    {
        try
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
        }
    }
}
