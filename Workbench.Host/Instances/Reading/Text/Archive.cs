using System.IO.Compression;

namespace Workbench.Host.Instances.Reading.Text;

/// <summary>A zip file, as workbooks, KMZ files and packed shapefiles are. Its parts are found whatever their letter case.</summary>
internal sealed class Archive : IDisposable
{
    private const long MostUnpackedBytes = 1L << 29;

    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">It unpacks to more than the limit.</exception>
    public Archive(InputFile file)
    {
        zip = new ZipArchive(file.InMemory(), ZipArchiveMode.Read);
        if (zip.Entries.Sum(entry => (double)entry.Length) is > MostUnpackedBytes or < 0)
        {
            throw file.Origin.Error("it unpacks to more than the limit of 512 MB for a workbook or an archive. Save its table as CSV.");
        }

        foreach (var entry in zip.Entries.Where(entry => entry.Name.Length > 0
            && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal)))
        {
            parts.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        }
    }

    public IEnumerable<string> Names => parts.Keys;

    public bool Has(string name) => parts.ContainsKey(name);

    public List<string> Ending(string extension) => [.. Names.Where(name => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase))];

    public Stream Open(string name) => parts[name].Open();

    /// <summary>A part as a file of its own, or null if there is none.</summary>
    public InputFile? Part(string name, Origin origin) => Has(name) ? new InputFile(origin, () => Open(name)) : null;

    public void Dispose() => zip.Dispose();
}
