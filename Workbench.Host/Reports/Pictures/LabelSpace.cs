using Workbench.Host.Instances;

namespace Workbench.Host.Reports.Pictures;

/// <summary>
/// Finds room for labels on a drawing. A label never covers a site or another label, and avoids links where it can.
/// </summary>
internal sealed class LabelSpace
{
    private const double Cell = 3;

    // Beside a site, best first. Each pair is how far the label's centre moves, in half-sizes plus the gap.
    private static readonly (int X, int Y)[] Sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];

    // How far along a link its label may sit, best first.
    private static readonly double[] Shares = [0.5, 0.62, 0.38];

    private readonly HashSet<long> solid = [];
    private readonly HashSet<long> crossed = [];

    /// <summary>The width of a text in a sans-serif font, a little on the generous side since the viewer picks the font.</summary>
    public static double Width(string text, double size) =>
        size * text.Sum(letter => letter switch
        {
            'i' or 'l' or 'j' or 't' or 'f' or 'r' or ' ' or '.' or ',' or '\'' or 'í' or 'I' => 0.36,
            'm' or 'w' or 'M' or 'W' or '@' => 0.92,
            >= '\u2e80' => 1,
            _ => char.IsUpper(letter) ? 0.72 : 0.6,
        });

    public void AddSite(Position at, double radius) => solid.UnionWith(Cells(at, 2 * radius, 2 * radius));

    public void AddLink(Position from, Position to)
    {
        var steps = 1 + (int)((Math.Abs(to.X - from.X) + Math.Abs(to.Y - from.Y)) / Cell);
        for (var i = 0; i <= steps; i++)
        {
            crossed.UnionWith(
                Cells(new Position(from.X + ((to.X - from.X) * i / steps), from.Y + ((to.Y - from.Y) * i / steps)), 0, 0));
        }
    }

    /// <summary>Takes the best free place beside a site, and gives the label's centre. Null if there is none.</summary>
    public Position? Beside(Position site, double gap, double width, double height) => Take(
        new[] { gap, gap + height }.SelectMany(reach => Sides.Select(side =>
        {
            var step = side.X != 0 && side.Y != 0 ? reach * 0.8 : reach;
            return new Position(site.X + (side.X * (step + (width / 2))), site.Y + (side.Y * (step + (height / 2))));
        })).Take(height > 12 ? 2 * Sides.Length : Sides.Length),
        width,
        height);

    /// <summary>Takes a free place on a link, as near its middle as can be. Null if there is none.</summary>
    public Position? Along(Position from, Position to, double width, double height) => Take(
        Shares.Select(share => new Position(from.X + ((to.X - from.X) * share), from.Y + ((to.Y - from.Y) * share))),
        width,
        height,
        overLinks: true);

    private static IEnumerable<long> Cells(Position centre, double width, double height)
    {
        for (var x = (long)Math.Floor((centre.X - (width / 2)) / Cell); x * Cell <= centre.X + (width / 2); x++)
        {
            for (var y = (long)Math.Floor((centre.Y - (height / 2)) / Cell); y * Cell <= centre.Y + (height / 2); y++)
            {
                // An odd multiplier, since a plain shift would make the two halves cancel in the hash.
                yield return (x * 1_000_003) + y;
            }
        }
    }

    private Position? Take(IEnumerable<Position> candidates, double width, double height, bool overLinks = false)
    {
        var free = candidates.Where(at => !Cells(at, width, height).Any(solid.Contains)).ToList();
        if (free.Count == 0)
        {
            return null;
        }

        var best = overLinks ? free[0] : free.MinBy(at => Cells(at, width, height).Count(crossed.Contains));
        solid.UnionWith(Cells(best, width, height));
        return best;
    }
}
