using System.Security.Cryptography;
using Workbench.Data;
using Workbench.Host.Instances.Writing;

namespace Workbench.Host.Instances;

/// <summary>
/// What an export did. <paramref name="Stripped"/> counts the members whose names, positions or tour the format left behind.
/// </summary>
public sealed record ExportCounts(int Written, int Stripped);

/// <summary>Writes groups out as files that <see cref="Import"/> reads back.</summary>
public static class Export
{
    /// <summary>
    /// Writes every member or none. One group that is named in full goes straight into the folder, and otherwise each group gets a
    /// folder of its own there.
    /// </summary>
    /// <exception cref="InputException">The format cannot hold a member, or a file with other content is in the way.</exception>
    public static ExportCounts Groups(
        Connection db, IReadOnlyCollection<string> patterns, string folder, InstanceFormat format, bool overwrite)
    {
        var groups = GroupList.Matching(db, patterns);
        var flat = patterns.Count == 1 && patterns.First() == groups[0].Name;
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InputException($"'{folder}' is not a folder. Give --out a folder, new or old.");
        }

        var staging = Path.Join(folder, $".export-{Guid.NewGuid():N}");
        var (files, stripped) = (new List<string>(), 0);
        try
        {
            foreach (var member in groups.SelectMany(group => GroupList.Members(db, group.Id)))
            {
                var named = InstanceStore.Load(db, member.Id);
                var extension = format == InstanceFormat.Json ? ".json" : ".txt";
                var file = Path.Join([.. flat ? [] : member.Group.Split('/').Select(Safe), Safe(member.Name) + extension]);
                Stage(named, format, Path.Join(staging, file), overwrite ? null : Path.Join(folder, file));
                files.Add(file);
                var hasExtras = named.IsTour || named.VertexNames is not null || named.Positions is not null
                    || named.Instance.Points is not null;
                stripped += hasExtras && format != InstanceFormat.Json ? 1 : 0;
            }

            foreach (var file in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(folder, file))!);
                File.Move(Path.Join(staging, file), Path.Join(folder, file), overwrite: true);
            }
        }
        finally
        {
            Folders.TryDelete(staging);
        }

        return new ExportCounts(files.Count, stripped);
    }

    private static void Stage(NamedInstance named, InstanceFormat format, string path, string? protectedPath)
    {
        if (File.Exists(path))
        {
            throw new InputException(
                $"Two members would share the file name '{Path.GetFileName(path)}'. Export their groups one at a time.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using (var stream = File.Create(path))
        {
            InstanceWriter.Write(named, format, stream, scaled: false);
        }

        if (File.Exists(protectedPath) && !Digest(path).SequenceEqual(Digest(protectedPath)))
        {
            throw new InputException(
                $"{protectedPath} exists with other content, so nothing was written. Choose another --out, or add --overwrite.");
        }
    }

    private static byte[] Digest(string path)
    {
        using var stream = File.OpenRead(path);
        return SHA256.HashData(stream);
    }

    /// <summary>
    /// A name as one part of a path on any system. It cannot lead out of the folder, or be taken for a hidden file.
    /// </summary>
    private static string Safe(string name)
    {
        var safe = string.Concat(name.Select(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter) ? '_' : letter));
        return safe is "" or ['.', ..] or ['~', '$', ..] ? $"_{safe}" : safe;
    }
}
