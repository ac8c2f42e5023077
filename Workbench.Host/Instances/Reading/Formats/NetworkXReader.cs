using System.Text.RegularExpressions;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>Reads what networkx writes beside GraphML and GML: edge lists with a dictionary, and node-link JSON, which D3 shares.</summary>
internal static partial class NetworkXReader
{
    public static bool IsEdgeList(InputFile file) =>
        file.FirstLines(20).Find(line => line[0] != '#') is { } first && first.TrimEnd() is [.., '}'] && Edge().IsMatch(first);

    public static bool IsNodeLink(JsonObjectFile json) =>
        json.Has("nodes") && (json.Has("links") || json.Has("edges")) && !json.Has("format");

    /// <summary>Lines such as <c>0 1 {'weight': 7}</c>.</summary>
    public static Draft ReadEdgeList(InputFile file, ReadOptions options)
    {
        var graph = new GraphFile(file.Origin, "networkx");
        using var reader = file.OpenText();
        for (var line = 1; reader.ReadLine() is { } text; line++)
        {
            if (text.Trim() is "" or ['#', ..])
            {
                continue;
            }

            var edge = Edge().Match(text).Groups;
            var ends = edge[1].Value.TrimEnd(' ', '\t', ',', ';') is var both && both.Split('\t', ';', ',') is [_, _] parts ? parts
                : both.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            graph.AddEdge(
                line,
                ends.Length == 2 ? ends[0].Trim() : throw file.Origin.Error(
                    line, "this line is not two names and a dictionary. Write it with a comma between the names."),
                ends[1].Trim(),
                Entry().Matches(edge[2].Value).Select(entry => (entry.Groups["key"].Value, Records.Cell(entry.Groups["value"].Value))));
        }

        return graph.Read(options);
    }

    public static Draft ReadNodeLink(JsonObjectFile json, Origin file, ReadOptions options)
    {
        var graph = new GraphFile(file.Counting("item"), "node-link JSON");
        static string? Member(List<(string Key, string Value)> values, string key) => values.Find(value => value.Key == key).Value;
        json.ForEach("nodes", (node, number) =>
        {
            var values = Records.Members(node).ToList();
            graph.AddNode(number, Member(values, "id") ?? $"{number - 1}", values);
        });
        json.ForEach(json.Has("links") ? "links" : "edges", (edge, number) =>
        {
            var values = Records.Members(edge).ToList();
            graph.AddEdge(number, Member(values, "source") ?? Member(values, "from"), Member(values, "target")
                ?? Member(values, "to"), values);
        });
        return graph.Read(options);
    }

    [GeneratedRegex(@"^([^{]+)\{(\s*(?:['""].*)?)\}\s*$")]
    private static partial Regex Edge();

    // A value is a text in quotes, or a number, perhaps inside np.float64().
    [GeneratedRegex("""['"](?<key>[^'"]{1,200})['"]\s*:\s*(?:'(?<value>[^']*)'|"(?<value>[^"]*)"|(?:[\w.]+\()?(?<value>[^,()]*))""")]
    private static partial Regex Entry();
}
