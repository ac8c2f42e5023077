using System.IO.Compression;
using Workbench.Host.Proofs;

namespace Workbench.Host.Planning;

/// <summary>The file that a solve keeps its certificate in. A failure to write it never costs the answer.</summary>
public sealed class CertificateFile
{
    private readonly string path;
    private bool isWritten;
    private string? failure;

    /// <exception cref="InputException">It cannot go there, or would replace something other than a certificate.</exception>
    public CertificateFile(string path, IEnumerable<string> inputs)
    {
        this.path = path;
        if (!HoldsOne(path))
        {
            OutputFile.Certificate.RequireWritable(path, inputs);
        }
    }

    public bool HasFailed => failure is not null;

    public void Write(Stream plain)
    {
        var isNew = !File.Exists(path);
        try
        {
            using (var file = new FileStream(path, FileMode.Create, FileAccess.Write))
            {
                ProofFile.Save(plain, file);
            }

            isWritten = true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            failure = error.Message.TrimEnd('.');
            if (isNew && File.Exists(path))
            {
                File.Delete(path);
            }
        }
    }

    /// <summary>What became of it, in a sentence.</summary>
    public string Account(Answer answer) =>
        failure is not null ? $"The certificate could not be written to {path}: {failure}."
        : !isWritten ? $"There is no checked certificate, so {path} was not written."
        : answer.Result is { VerifiedBound: null, VerifiedNoTree: false } ? $"Wrote {path}, though it did not pass the check."
        : $"Wrote {path}.";

    private static bool HoldsOne(string path)
    {
        var (expected, start) = ("dcmst-proof "u8.ToArray(), new byte["dcmst-proof "u8.Length]);
        try
        {
            // A pipe or a device has no length, and must not be read from.
            using var text = new FileInfo(path) is { Exists: true, Length: > 0 } file
                ? new GZipStream(file.OpenRead(), CompressionMode.Decompress)
                : Stream.Null;
            text.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return start.SequenceEqual(expected);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
