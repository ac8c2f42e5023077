namespace Workbench.Host.Instances;

/// <summary>How large an instance may be. Readers and generators ask before they take memory.</summary>
public static class SizeLimits
{
    /// <summary>The most costs that a file lists. Points list none.</summary>
    public const int MaxListedCosts = 25_000_000;

    /// <summary>The limit that an instance of this size passes, as a sentence, or null if it passes none.</summary>
    public static string? Exceeded(long vertices, long listedCosts) =>
        vertices > Instance.MaxVertices
            ? FormattableString.Invariant($"{vertices:N0} vertices are past the limit of {Instance.MaxVertices:N0} vertices.")
        : listedCosts > MaxListedCosts
            ? FormattableString.Invariant($"{listedCosts:N0} costs are past the limit of 25 million listed costs.")
        : null;

    public static long Pairs(long vertices) => vertices * (vertices - 1) / 2;
}
