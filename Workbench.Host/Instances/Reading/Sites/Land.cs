namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>
/// A map of the land between 72° N and 56° S, in cells of 2°. A cell is marked if any land or coast of Natural Earth's 1:10m map,
/// which is in the public domain, lies in it.
/// </summary>
internal static class Land
{
    private const int North = 72, Cell = 2;

    private static readonly string[] Map = Embedded.Text("land.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static bool IsNear(Position at) => (int)Math.Floor((North - at.Y) / Cell) is >= 0 and var row && row < Map.Length
        && Map[row][Math.Clamp((int)((at.X + 180) / Cell), 0, (360 / Cell) - 1)] == '#';
}
