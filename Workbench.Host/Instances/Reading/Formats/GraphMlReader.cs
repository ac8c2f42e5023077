using System.Xml;
using System.Xml.Linq;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>Reads GraphML, with the labels and positions that yEd keeps in elements of its own.</summary>
internal static class GraphMlReader
{
    public static Draft Read(XmlReader reader, Origin origin, ReadOptions options)
    {
        var (graph, keys) = (new GraphFile(origin, "GraphML"), new List<XElement>());
        foreach (var (element, line) in reader.Elements("key", "node", "edge", "hyperedge"))
        {
            switch (element.Name.LocalName)
            {
                case "key":
                    keys.Add(element);
                    break;
                case "node" when !element.Children("graph").Any():
                    graph.AddNode(line, element.Get("id"), Values(element, keys));
                    break;
                case "edge":
                    graph.AddEdge(line, element.Get("source"), element.Get("target"), Values(element, keys));
                    break;
                default:
                    throw origin.Error(line, "nested graphs and hyperedges are not read. Ungroup the nodes, and save it again.");
            }
        }

        return graph.Read(options);
    }

    /// <summary>An element's data under the names of their keys, and then the keys' defaults.</summary>
    private static IEnumerable<(string Key, string Value)> Values(XElement element, List<XElement> keys)
    {
        static string Name(XElement key) => key.Get("attr.name") ?? key.Get("id") ?? "";
        var data = element.Children("data").Where(item => !item.HasElements).Select(item =>
            (keys.Find(key => key.Get("id") == item.Get("key")) is { } key ? Name(key)
                : item.Get("key") ?? "", Records.Cell(item.Content())));
        var defaults = keys.Where(key => key.Get("for") is var owner && (owner is null or "all" || owner == element.Name.LocalName))
            .SelectMany(key => key.Children("default").Select(value => (Name(key), Records.Cell(value.Content()))));
        var labels = element.Within("NodeLabel").Concat(element.Within("EdgeLabel"))
            .Select(label => ("label", Records.Cell(label.Content())));
        var place = element.Within("Geometry")
            .SelectMany(box => new[] { ("x", Records.Cell(box.Get("x") ?? "")), ("y", Records.Cell(box.Get("y") ?? "")) });
        return data.Concat(labels).Concat(place).Concat(defaults);
    }
}
