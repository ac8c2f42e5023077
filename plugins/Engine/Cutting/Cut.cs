namespace Workbench.Engine;

/// <summary>A free edge and its factor in a <see cref="Cut"/>.</summary>
internal readonly record struct Term(int Edge, int Factor);

/// <summary>
/// An inequality that every legal tree of a subproblem obeys: the factors of its edges, less the unused ports of the rows in
/// the handle, add up to at most the limit.
/// </summary>
/// <remarks>
/// A blossom is usually written over the edges inside its handle. Taking the handle's degree rows off it gives this form, which
/// has fewer terms and is nearly orthogonal to those rows, so a subgradient converges on it much sooner.
/// </remarks>
internal sealed record Cut(Term[] Terms, int[] Handle, int Limit);
