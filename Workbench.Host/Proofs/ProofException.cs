namespace Workbench.Host.Proofs;

/// <summary>A certificate does not prove what it claims, or could not be checked.</summary>
internal sealed class ProofException(string message) : Exception(message)
{
    /// <summary>Whether checking it would take more memory than was allowed. It may be right all the same.</summary>
    public bool IsTooLarge { get; init; }
}
