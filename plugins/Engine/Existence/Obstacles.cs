using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>The simple reasons why there is no tree, each with its certificate.</summary>
internal static class Obstacles
{
    /// <summary>The reason why there is no tree, or null if none is found.</summary>
    public static string? Find(Instance instance, ISolveContext context)
    {
        if (Feasibility.FindObstacle(instance) is not { } obstacle)
        {
            return null;
        }

        // Every other kind lies in the vertices that have no port to spare.
        Certificate.NoTree(instance, null, context, v =>
            obstacle.Kind == ObstacleKind.TooFewPorts || (obstacle.Kind == ObstacleKind.OverloadedCutVertex && v == obstacle.Vertices[0]));
        return obstacle.Reason;
    }
}
