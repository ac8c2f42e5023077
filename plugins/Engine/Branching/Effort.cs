namespace Workbench.Engine;

/// <summary>How hard to work on a node: its ascents, and how many in a row may close less than a share of the gap.</summary>
internal sealed record Effort(Schedule Schedule, double LeastGain, int MostStalls)
{
    /// <summary>For a root, whose cuts serve a whole search.</summary>
    public static Effort Thorough { get; } = new(new Schedule(56, 5, 0.1), LeastGain: 0.03, MostStalls: 5);

    /// <summary>For the root of a neighbourhood.</summary>
    public static Effort Brief { get; } = new(Thorough.Schedule, LeastGain: 0.1, MostStalls: 2);

    /// <summary>For every other node.</summary>
    public static Effort Quick { get; } = new(new Schedule(44, 3, 0.2), LeastGain: 0.15, MostStalls: 2);

    /// <summary>For trying an edge one way.</summary>
    public static Schedule Probe { get; } = new(36, 6, 0.3);
}
