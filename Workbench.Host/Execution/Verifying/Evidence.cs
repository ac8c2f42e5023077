using System.Buffers;

namespace Workbench.Host.Execution.Verifying;

/// <summary>A solver's word that the first bytes of a certificate prove a bound.</summary>
internal sealed record CertifiedClaim(CertificateText Text, long Length, long Bound, double Ms);

/// <summary>What a run sends to be verified: its open certificates, the one with its greatest claim, and its last prices.</summary>
internal sealed class Evidence : IDisposable
{
    // More than a solver has threads. Only one that never disposes of its certificates gets here, and loses the oldest.
    private const int MostOpen = 2 * RunLimits.MostThreads;
    private const int ChunkBytes = 1 << 16;

    private readonly SortedDictionary<int, CertificateText> open = [];
    private int droppedUpTo;

    public CertifiedClaim? Best { get; private set; }

    public (double[] Values, double Ms)? Prices { get; set; }

    /// <summary>Why a claim greater than <see cref="Best"/> could not be kept.</summary>
    public string? Loss { get; private set; }

    public void ReadSteps(BinaryReader reader)
    {
        var (text, chunk) = (Open(reader.ReadInt32()), ArrayPool<byte>.Shared.Rent(ChunkBytes));
        for (var left = reader.ReadInt32(); left > 0; left -= ChunkBytes)
        {
            var steps = chunk.AsSpan(0, Math.Min(left, ChunkBytes));
            reader.BaseStream.ReadExactly(steps);
            text?.Append(steps);
        }

        ArrayPool<byte>.Shared.Return(chunk);
    }

    public void TakeClaim(int number, double ms, long bound)
    {
        var text = Open(number);
        Loss = text is null ? $"The solver had more than {MostOpen} certificates open."
            : text.Loss is { } loss ? $"There was no room for its certificate: {loss}. Free some space there, or set TMPDIR."
            : null;
        if (text is not null && Loss is null)
        {
            var earlier = Best?.Text;
            Best = new CertifiedClaim(text, text.Length, bound, ms);
            Release(earlier);
        }
    }

    public void Close(int number)
    {
        open.Remove(number, out var text);
        Release(text);
    }

    public void Dispose()
    {
        Best?.Text.Dispose();
        foreach (var text in open.Values)
        {
            text.Dispose();
        }
    }

    private CertificateText? Open(int number)
    {
        if (!open.TryGetValue(number, out var text) && number > droppedUpTo)
        {
            if (open.Count == MostOpen)
            {
                Close(droppedUpTo = open.Keys.First());
            }

            open[number] = text = new CertificateText();
        }

        return text;
    }

    private void Release(CertificateText? text)
    {
        if (text is not null && text != Best?.Text && !open.ContainsValue(text))
        {
            text.Dispose();
        }
    }
}
