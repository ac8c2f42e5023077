namespace Workbench.Abstractions;

/// <summary>
/// The steps of one proof, which the host checks after the run. Of all a run's certificates, the greatest claim counts. Every method
/// is thread-safe. Dispose of it once nothing more will be written.
/// </summary>
public interface ICertificate : IDisposable
{
    /// <summary>Appends whole lines in the format of docs/proofs.md, without its header and its end.</summary>
    void Write(ReadOnlySpan<byte> steps);

    /// <summary>
    /// Claims that the steps so far prove that no legal tree costs less than <paramref name="bound"/>, or with
    /// <see cref="Instance.NoEdge"/> that there is none. If they do not, the run is <c>invalid</c>.
    /// </summary>
    void Claim(long bound);
}
