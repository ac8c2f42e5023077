using System.Text.Json;

namespace Workbench.Host.Plugins;

/// <summary>A solver with one value for each of its parameters.</summary>
public sealed record SolverSetup(SolverInfo Info, Parameters Parameters)
{
    /// <summary>The shortest spec that gives it: the name, and the values that are not the defaults.</summary>
    public string Spec => Info.Name + string.Concat(Info.Parameters
        .Where(parameter => !Parameters.Values[parameter.Name].Equals(parameter.Default))
        .Select(parameter => $":{parameter.Name}={Parameter.Format(Parameters.Values[parameter.Name])}"));

    /// <summary>The canonical JSON that identifies an entry: every value, sorted by name, with no spaces.</summary>
    public string Json => "{" + string.Join(',', Parameters.Values.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair =>
        $"\"{pair.Key}\":{(pair.Value is string text ? $"\"{JsonEncodedText.Encode(text)}\"" : Parameter.Format(pair.Value))}")) + "}";

    /// <summary>Turns <see cref="Json"/> back into the values as they are typed.</summary>
    public static Dictionary<string, string> TextFromJson(string json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.EnumerateObject().ToDictionary(
            field => field.Name,
            field => field.Value.ValueKind == JsonValueKind.String ? field.Value.GetString()! : field.Value.GetRawText());
    }

    public Dictionary<string, string> AsText() => Parameters.Values.ToDictionary(pair => pair.Key, pair => Parameter.Format(pair.Value));
}
