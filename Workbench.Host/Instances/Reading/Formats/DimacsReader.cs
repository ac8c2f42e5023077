using Workbench.Host.Instances.Reading.Numbers;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>Reads the graphs of the DIMACS challenges: <c>p sp n m</c> or <c>p edge n m</c>, then arcs or edges, or positions.</summary>
internal static class DimacsReader
{
    public static bool Recognises(InputFile file) => file.FirstLines(500).Find(line => line[0] != 'c') is { } problem
        && problem.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is ["p", [>= 'A', ..], .., [>= '0' and <= '9', ..]];

    public static Draft Read(InputFile file, ReadOptions options)
    {
        var numbers = new NumberFile(file, options with { DecimalMark = options.DecimalMark ?? DecimalMark.Point });
        using var feed = numbers.Open();
        var (line, problem) = NextLine(feed, "p") ? (feed.Line, feed.RestOfLine())
            : throw feed.Error("the line 'p sp n m' is missing. Add it.");
        if (problem is [_, "max" or "min" or "asn" or "cnf" or "wcnf", ..])
        {
            throw file.Origin.Error(line, $"it is a DIMACS '{problem[1]}' problem, which is not read. "
                + "Give a graph under 'p sp' or 'p edge'.");
        }

        var counts = problem.Select(word => numbers.Style.Count(word)).OfType<long>().ToList();
        var (n, m) = counts is [> 0, ..] ? (counts[0], counts.ElementAtOrDefault(1))
            : throw file.Origin.Error(line, "the count of nodes is missing. Add it.");
        file.Origin.RequireSize(line, n, m);
        var (scale, vertices) = (new CostScale(numbers.Style, options), new VertexNumbers(feed, (int)n, mayStartAtZero: true));
        var (edges, nodes, found, weighted) = (new EdgeList(file.Origin, scale), new GraphFile(file.Origin, "DIMACS"), 0L, 0L);
        var placed = 0;
        while (NextLine(feed, "a", "e", "v"))
        {
            line = feed.Line;
            if (feed.Text is "v" && feed.RestOfLine() is var words)
            {
                nodes.AddNode(line, words.ElementAtOrDefault(1), Place(words, microdegrees: problem.Contains("co"), line, file.Origin));
                placed++;
                continue;
            }

            feed.Skip();
            var (u, v) = (vertices.Next(), vertices.Next());
            found++;
            if (feed.HasMore && feed.Line == line)
            {
                edges.Add(u, v, feed.Cost(scale), line);
                weighted++;
            }
        }

        if (weighted == 0 && placed == n)
        {
            WarnOfEdges(file.Origin, found);
            return nodes.Read(options);
        }

        // Some files count an edge that they list both ways once.
        return found != m && found != 2 * m && 2 * found != m ? throw feed.Short(m, found, "edges")
            : weighted < Math.Max(found, 1) ? throw file.Origin.Error(
                $"{found - weighted} of its {found} edges have no weight, and its nodes no positions. Give each edge a weight.")
            : new Draft(file.Origin, "DIMACS links", vertices.Build(edges)) { Names = vertices.Names };
    }

    private static void WarnOfEdges(Origin origin, long edges)
    {
        if (edges > 0)
        {
            origin.Warn(Doubt.Unweighted, "its edges have no weight, so any two nodes may be linked, at the cost of their distance.");
        }
    }

    /// <summary>The ninth challenge gives its road maps in millionths of a degree, and its grids in the plane.</summary>
    private static IEnumerable<(string, string)> Place(List<string> words, bool microdegrees, int line, Origin origin)
    {
        if (words is not [_, _, var x, var y])
        {
            throw origin.Error(line, "this line is not 'v id x y'. Mend it.");
        }

        if (!(microdegrees && long.TryParse(x, out var east) && long.TryParse(y, out var north)
            && east is > -180_000_000 and < 180_000_000 && north is (> 10_000_000 and < 75_000_000) or (> -60_000_000 and < -1_000_000)))
        {
            return [("x", Records.Cell(x)), ("y", Records.Cell(y))];
        }

        origin.Warn(Doubt.Degrees, "its coordinates were read as millionths of a degree, as the DIMACS road maps have them.");
        return [("longitude", NumberText.Exact(east / 1e6)), ("latitude", NumberText.Exact(north / 1e6))];
    }

    /// <summary>Passes over comments, and says whether another line follows.</summary>
    private static bool NextLine(NumberFeed feed, params string[] kinds)
    {
        while (feed.HasMore && feed.StartsLine && feed.Text[0] == 'c')
        {
            for (var line = feed.Line; feed.HasMore && feed.Line == line;)
            {
                feed.Skip();
            }
        }

        return feed.HasMore && (feed.StartsLine && kinds.Contains(feed.Text.ToString()) ? true : throw feed.Error(
            $"{Origin.Quote(feed.Text)} stands where a line should start with {string.Join(" or ", kinds)}. "
                + "Remove it, or make it a comment."));
    }
}
