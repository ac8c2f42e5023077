namespace Workbench.Engine;

/// <summary>How far a chain searches.</summary>
/// <param name="Breadth">The steps that it tries at each of the first depths; beyond them, one.</param>
/// <param name="Depth">The most steps in a row.</param>
/// <param name="Reach">An anchor further away than this many times the gain does not draw the chain.</param>
internal sealed record ChainEffort(int[] Breadth, int Depth, int Reach)
{
    public const int MaxDepth = 50;

    /// <summary>For a new tree.</summary>
    public static ChainEffort Thorough { get; } = new([5, 3], MaxDepth, Reach: 3);

    /// <summary>For a kick that left long edges, which only a deep chain removes.</summary>
    public static ChainEffort Deep { get; } = new([2], MaxDepth, Reach: 3);

    /// <summary>For a kick that used candidate edges.</summary>
    public static ChainEffort Shallow { get; } = new([3, 2], Depth: 10, Reach: 1);

    public int TriesAt(int depth) => depth < Breadth.Length ? Breadth[depth] : 1;
}
