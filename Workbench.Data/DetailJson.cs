using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Workbench.Data;

/// <summary>The JSON in the columns of <see cref="Entities.RunDetail"/>, which the views open with <c>json_each</c>.</summary>
public static class DetailJson
{
    public static string WriteTree(IReadOnlyList<TreeEdge> tree) =>
        WriteArray(tree, (text, edge) => text.Append(CultureInfo.InvariantCulture, $"[{edge.U + 1},{edge.V + 1},{edge.Cost}]"));

    public static List<TreeEdge> ReadTree(string json) =>
        ReadArray(json, edge => new TreeEdge(edge[0].GetInt32() - 1, edge[1].GetInt32() - 1, edge[2].GetInt64()));

    public static string WriteProgress(IReadOnlyList<Improvement> progress) => WriteArray(
        progress, (text, step) => text.Append(CultureInfo.InvariantCulture, $"[{step.Ms},{Number(step.Cost)},{Number(step.Bound)}]"));

    public static List<Improvement> ReadProgress(string json) =>
        ReadArray(json, step => new Improvement(step[0].GetDouble(), Number(step[1]), Number(step[2])));

    public static string WriteCounters(IReadOnlyDictionary<string, long> counters) =>
        $"{{{string.Join(',', counters.Select(counter => $"\"{JsonEncodedText.Encode(counter.Key)}\":{Number(counter.Value)}"))}}}";

    public static Dictionary<string, long> ReadCounters(string json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.EnumerateObject().ToDictionary(counter => counter.Name, counter => counter.Value.GetInt64());
    }

    private static string Number(long? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "null";

    private static long? Number(JsonElement value) => value.ValueKind == JsonValueKind.Null ? null : value.GetInt64();

    private static string WriteArray<T>(IReadOnlyList<T> items, Action<StringBuilder, T> write)
    {
        var text = new StringBuilder("[");
        for (var i = 0; i < items.Count; i++)
        {
            write(text.Append(i == 0 ? "" : ","), items[i]);
        }

        return text.Append(']').ToString();
    }

    private static List<T> ReadArray<T>(string json, Func<JsonElement, T> read)
    {
        using var document = JsonDocument.Parse(json);
        return [.. document.RootElement.EnumerateArray().Select(read)];
    }
}
