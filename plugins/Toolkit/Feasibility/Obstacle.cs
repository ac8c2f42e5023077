using System.Globalization;

namespace Workbench.Toolkit;

/// <summary>The simple reasons why an instance has no legal tree.</summary>
public enum ObstacleKind
{
    /// <summary>No path leads from the largest part of the graph to the listed vertices.</summary>
    CutOff,

    /// <summary>The listed vertices have a limit of 0.</summary>
    ZeroLimit,

    /// <summary>
    /// The limits, each capped by its vertex's edges, add up to <c>Available</c>, and a tree takes <c>Needed</c>.
    /// </summary>
    TooFewPorts,

    /// <summary>Every path from the rest to the listed vertices runs through a vertex of limit 1.</summary>
    BehindLeaves,

    /// <summary>The one listed vertex alone can join <c>Needed</c> parts, and its limit is <c>Available</c>.</summary>
    OverloadedCutVertex,

    /// <summary>The one listed vertex has <c>Needed</c> required edges, and its limit is <c>Available</c>.</summary>
    TooManyRequired,

    /// <summary>Every edge from the largest part to the listed vertices has an end whose ports the required edges use up.</summary>
    BehindRequired,
}

/// <summary>A proof that no legal tree exists. <see cref="ObstacleKind"/> says what the other members mean.</summary>
public sealed record Obstacle(ObstacleKind Kind, int[] Vertices, long Needed = 0, long Available = 0)
{
    private const int MostNamed = 5;

    /// <summary>The obstacle in one line, with vertices counted from 1.</summary>
    public string Reason => Kind switch
    {
        ObstacleKind.CutOff => $"No path joins {Listed()} to the rest.",
        ObstacleKind.ZeroLimit => $"A limit of 0 allows no edge at {Listed()}.",
        ObstacleKind.TooFewPorts => $"A tree has {Needed} edge ends, and the limits leave room for only {Available}.",
        ObstacleKind.BehindLeaves => $"Every path from {Listed()} to the rest runs through a vertex of limit 1.",
        ObstacleKind.TooManyRequired => $"{Needed} required edges meet at {Listed()}, and its limit is {Available}.",
        ObstacleKind.BehindRequired => $"The required edges use up the ports that could join {Listed()} to the rest.",
        _ => $"Only {Listed()} can join {Needed} parts of the graph, and its limit is {Available}.",
    };

    private string Listed()
    {
        var named = string.Join(", ", Vertices.Take(MostNamed).Select(v => (v + 1).ToString(CultureInfo.InvariantCulture)));
        return Vertices.Length switch
        {
            1 => $"vertex {named}",
            <= MostNamed => $"vertices {named}",
            _ => $"vertices {named} and {Vertices.Length - MostNamed} more",
        };
    }
}
