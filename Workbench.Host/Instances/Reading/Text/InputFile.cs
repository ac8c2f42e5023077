using System.IO.Compression;
using System.Text;

namespace Workbench.Host.Instances.Reading.Text;

/// <summary>A file or a pipe, unpacked and decoded, that can be read from the start as often as a reader needs.</summary>
internal sealed class InputFile
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    private const int SampleLength = 1 << 17;
    private const int BufferBytes = 1 << 16;

    private readonly Func<Stream> open;
    private readonly byte[] start;
    private string? sample;

    public InputFile(Origin origin, Func<Stream> open)
    {
        Origin = origin;
        this.open = StartOf(open) is [0x1f, 0x8b, ..] ? () => new GZipStream(open(), CompressionMode.Decompress) : open;
        start = StartOf(this.open);
    }

    public Origin Origin { get; }

    public bool IsZip => start is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>Whether it holds other files, as workbooks do: it is a zip or a compound file.</summary>
    public bool IsContainer => IsZip || start is [0xd0, 0xcf, 0x11, 0xe0, ..];

    /// <summary>The first bytes.</summary>
    public ReadOnlySpan<byte> Start => start;

    /// <summary>The start of the text, from which its layout is recognised.</summary>
    public string Sample => sample ??= ReadSample();

    /// <summary>Opens a path and runs a reader on it, so that every fault of the disk or the packing names the file.</summary>
    public static T Read<T>(string path, Func<InputFile, T> read)
    {
        var origin = new Origin(path == StandardInput ? "standard input" : path);
        if (path != StandardInput && !File.Exists(path))
        {
            throw origin.Error(
                Directory.Exists(path) ? "this is a folder. Name a file in it." : "there is no such file. Check the path.");
        }

        try
        {
            using var stream = path == StandardInput ? Console.OpenStandardInput() : OpenShared(path);
            return read(
                new InputFile(origin, path != StandardInput && stream.CanSeek ? () => OpenShared(path) : new Spool(stream).Open));
        }
        catch (InvalidDataException fault)
        {
            throw origin.Error("the compressed data is damaged or cut short. Copy or pack the file again.", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw origin.Error($"it cannot be read. {fault.Message}", fault);
        }
    }

    /// <summary>The bytes, for a library that moves about in them.</summary>
    public MemoryStream InMemory()
    {
        var (bytes, buffer) = (new MemoryStream(), new byte[BufferBytes]);
        using var stream = open();
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, bytes.Length < 1 << 29 ? count
                : throw new IOException("It is past the limit of 512 MB for an archive."));
        }

        bytes.Position = 0;
        return bytes;
    }

    /// <summary>The text, by its byte-order mark if it has one. Without one, zero bytes give UTF-16 away.</summary>
    public TextReader OpenText() => new StreamReader(
        open(),
        start switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8OrWindows1252(),
        },
        detectEncodingFromByteOrderMarks: true,
        BufferBytes);

    /// <summary>The sample's lines that hold anything, up to a count.</summary>
    public List<string> FirstLines(int count)
    {
        var lines = new List<string>();
        using var reader = new StringReader(Sample);
        while (lines.Count < count && reader.ReadLine() is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                lines.Add(line);
            }
        }

        return lines;
    }

    public bool HasMoreLinesThan(long most)
    {
        using var reader = OpenText();
        var (letters, lines) = (new char[BufferBytes], 0L);
        while (lines <= most && reader.ReadBlock(letters) is > 0 and var count)
        {
            lines += letters.AsSpan(0, count).Count('\n');
        }

        return lines > most;
    }

    // A spreadsheet program keeps its file open for writing.
    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    private static byte[] StartOf(Func<Stream> open)
    {
        using var stream = open();
        var bytes = new byte[16];
        return bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }

    private Encoding Utf8OrWindows1252()
    {
        // With its own mark as the preamble, the reader keeps this encoding instead of swapping in the stock one.
        var encoding = (Encoding)new UTF8Encoding(encoderShouldEmitUTF8Identifier: true).Clone();
        encoding.DecoderFallback = new Windows1252Fallback(() => Origin.Notice("text that is not UTF-8 was read as Windows-1252"));
        return encoding;
    }

    private string ReadSample()
    {
        using var reader = OpenText();
        var letters = new char[SampleLength];
        var text = new string(letters, 0, reader.ReadBlock(letters));
        if (text.Length < SampleLength && string.IsNullOrWhiteSpace(text))
        {
            throw Origin.Error("it is empty. Check that it was saved.");
        }

        var controls = 0;
        foreach (var letter in text.AsSpan(0, Math.Min(text.Length, 1000)))
        {
            controls += letter < ' ' && letter is not ('\t' or '\n' or '\r' or '\f' or '\u001b') ? 1 : 0;
        }

        return controls <= 25 ? text : throw Origin.Error("it is neither text nor a workbook. Save it as CSV or .xlsx.");
    }
}
