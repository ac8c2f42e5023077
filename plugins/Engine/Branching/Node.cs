namespace Workbench.Engine;

/// <summary>A subproblem that may hold what a search seeks.</summary>
/// <param name="Problem">What is left to decide.</param>
/// <param name="Bound">No tree in it costs less.</param>
/// <param name="Gap">How far its unrounded bound is from pruning it. It only steers.</param>
internal sealed record Node(Subproblem Problem, long Bound, double Gap);

/// <summary>What a search looks for: trees that beat the incumbent and cost at most the guess.</summary>
internal sealed record Goal(long Guess, BranchingHistory History);
