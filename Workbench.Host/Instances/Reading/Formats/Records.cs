using System.Globalization;
using System.Text.Json;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>
/// Makes a table of things that each have named values, as the features of a map and the nodes and edges of a graph do. The
/// readers of tables then treat them like any other.
/// </summary>
internal sealed class Records(Origin origin)
{
    private const int MostColumns = 200;

    private readonly List<string> headings = [];
    private readonly Dictionary<string, int> columns = [];

    public List<Row> Rows { get; } = [];

    /// <summary>A value as a cell. These formats have one way of writing numbers, so their decimal point is never in doubt.</summary>
    public static string Cell(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? value.Trim().Replace('.', NumberText.ExactPoint) : value.Trim();

    /// <summary>The members of a JSON object that are single values, or ids that are lists, as networkx writes a tuple.</summary>
    public static IEnumerable<(string Key, string Value)> Members(JsonElement item) => item.ValueKind != JsonValueKind.Object ? []
        : item.EnumerateObject().Where(member => member.Value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array)
                || (member.Value.ValueKind == JsonValueKind.Array && member.Name is "id" or "source" or "target"))
            .Select(member => (member.Name, member.Value.ValueKind == JsonValueKind.Number ? Cell(member.Value.GetRawText())
                : member.Value.ValueKind == JsonValueKind.Array ? $"({string.Join(", ", member.Value.EnumerateArray())})"
                : member.Value.ToString().Trim()));

    /// <summary>The column of a key, which is a new one if the key is.</summary>
    public int Column(string key)
    {
        if (!columns.ContainsKey(key) && headings.Count < MostColumns)
        {
            columns[key] = headings.Count;
            headings.Add(key);
        }

        return columns.GetValueOrDefault(key, -1);
    }

    /// <summary>Adds a row. Of two values under one key, the first counts.</summary>
    public void Add(int line, IEnumerable<(string Key, string Value)> values)
    {
        var placed = values.Select(value => (Column: Column(value.Key), value.Value)).Where(value => value.Column >= 0).Reverse().ToList();
        var cells = new string[headings.Count];
        Array.Fill(cells, "");
        placed.ForEach(value => cells[value.Column] = value.Value);
        Rows.Add(new Row(Math.Max(1, line), cells));
        origin.RequireSize(line, 0, Rows.Count);
    }

    public Header Header(ColumnChoices choices) =>
        new(new Table(origin, ',', Rows) { IsLiteral = true }, new Row(0, [.. headings]), choices);
}
