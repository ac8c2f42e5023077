using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Workbench.Data;

/// <summary>The JSON in the columns of <see cref="Entities.RunDetail"/>, which the views open with <c>json_each</c>.</summary>
public static class DetailJson
{
    public static string WriteTree(IReadOnlyList<TreeEdge> tree) =>
        WriteArray(tree, (text, edge) => text.Append(CultureInfo.InvariantCulture, $"[{edge.U + 1},{edge.V + 1},{edge.Cost}]"));

    public static List<TreeEdge> ReadTree(string json)
    {
        using var document = JsonDocument.Parse(json);
        var edges = document.RootElement.EnumerateArray();
        return [.. edges.Select(edge => new TreeEdge(edge[0].GetInt32() - 1, edge[1].GetInt32() - 1, edge[2].GetInt64()))];
    }

    public static string WriteProgress(IReadOnlyList<Improvement> progress) => WriteArray(
        progress,
        (text, step) => text.Append(CultureInfo.InvariantCulture, $"[{step.Ms},{Number(step.Cost)},{Number(step.Bound)}]"));

    public static List<Improvement> ReadProgress(string json) => ReadProgress(Encoding.UTF8.GetBytes(json));

    /// <summary>Builds no document, since replaying a leaderboard reads the progress of a million runs.</summary>
    public static List<Improvement> ReadProgress(ReadOnlySpan<byte> json)
    {
        static long? NextNumber(ref Utf8JsonReader reader) =>
            reader.Read() && reader.TokenType == JsonTokenType.Number ? reader.GetInt64() : null;
        var steps = new List<Improvement>();
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.Number)
            {
                steps.Add(new Improvement(reader.GetDouble(), NextNumber(ref reader), NextNumber(ref reader)));
            }
        }

        return steps;
    }

    public static string WriteCounters(IReadOnlyDictionary<string, long> counters) =>
        $"{{{string.Join(',', counters.Select(counter => $"\"{JsonEncodedText.Encode(counter.Key)}\":{Number(counter.Value)}"))}}}";

    public static Dictionary<string, long> ReadCounters(string json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.EnumerateObject().ToDictionary(counter => counter.Name, counter => counter.Value.GetInt64());
    }

    private static string Number(long? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "null";

    private static string WriteArray<T>(IReadOnlyList<T> items, Action<StringBuilder, T> write)
    {
        var text = new StringBuilder("[");
        for (var i = 0; i < items.Count; i++)
        {
            write(text.Append(i == 0 ? "" : ","), items[i]);
        }

        return text.Append(']').ToString();
    }
}
