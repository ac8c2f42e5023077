using System.Net;
using System.Text;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>Reads the Graph Modelling Language: keys, each with a number, a quoted text or a list in square brackets.</summary>
internal static class GmlReader
{
    private const int LongestWord = 1 << 16;

    public static bool Recognises(InputFile file) =>
        file.FirstLines(20).ConvertAll(line => line.Trim()) is var lines
            && lines.Index().Any(line => line.Item.StartsWith("graph", StringComparison.Ordinal)
            && (line.Item[5..] + lines.ElementAtOrDefault(line.Index + 1)).TrimStart() is ['[', ..]);

    public static Draft Read(InputFile file, ReadOptions options)
    {
        var (graph, path, values) = (new GraphFile(file.Origin, "GML"), new List<string>(), new List<(string Key, string Value)>());
        var (key, start, graphs) = (default(string), 0, 0);
        string? Take(string name) => values.Find(value => value.Key == name).Value is var found
            && values.RemoveAll(value => value.Key == name) > 0 ? found : null;
        foreach (var (word, quoted, line) in Words(file))
        {
            switch (quoted ? "" : word)
            {
                case "[" when key is not null && (path.Count > 0 || key != "graph" || graphs++ == 0):
                    path.Add(key);
                    start = path.Count == 2 ? line : start;
                    values.RemoveAll(_ => path.Count == 2);
                    break;
                case "]" when key is null && path.Count > 0:
                    if (path is ["graph", "node"])
                    {
                        graph.AddNode(start, Take("id"), values);
                    }
                    else if (path is ["graph", "edge"])
                    {
                        graph.AddEdge(start, Take("source"), Take("target"), values);
                    }

                    path.RemoveAt(path.Count - 1);
                    break;
                case "[" or "]":
                    throw file.Origin.Error(line, "the GML is broken at this bracket, or a second graph starts here. "
                        + "Mend it, and keep one graph.");
                case var _ when key is null:
                    key = word;
                    continue;
                case var _ when path.Count == 2 || (path is [_, "node", "graphics"] && key is "x" or "y"):
                    values.Add((key, Records.Cell(word)));
                    break;
            }

            key = null;
        }

        return path.Count == 0 ? graph.Read(options)
            : throw file.Origin.Error("the GML is cut short: a bracket is still open. Save it again.");
    }

    private static IEnumerable<(string Word, bool Quoted, int Line)> Words(InputFile file)
    {
        using var reader = file.OpenText();
        var (word, line) = (new StringBuilder(), 1);
        for (int letter; (letter = reader.Read()) >= 0; word.Clear())
        {
            line += letter == '\n' ? 1 : 0;
            if (char.IsWhiteSpace((char)letter))
            {
                continue;
            }

            word.Append(letter == '"' ? "" : (char)letter);
            bool GoesOn(int next) => next >= 0 && word.Length < LongestWord && letter switch
            {
                '"' => next != '"',
                '#' => next is not ('\n' or '\r'),
                '[' or ']' => false,
                _ => next is not ('[' or ']' or '"') && !char.IsWhiteSpace((char)next),
            };
            while (GoesOn(reader.Peek()))
            {
                line += word.Append((char)reader.Read())[^1] == '\n' ? 1 : 0;
            }

            if (letter != '#')
            {
                yield return (letter == '"' && reader.Read() >= 0 ? WebUtility.HtmlDecode(word.ToString())
                    : word.ToString(), letter == '"', line);
            }
        }
    }
}
