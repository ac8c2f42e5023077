using System.Globalization;

namespace Workbench.Host.Instances;

/// <summary>What people call vertices: their names, or else their numbers from 1.</summary>
public static class VertexLabels
{
    public static string Of(IReadOnlyList<string>? names, int vertex) =>
        names?[vertex] ?? (vertex + 1).ToString(CultureInfo.InvariantCulture);

    public static string Pair(IReadOnlyList<string>? names, int first, int second) => List(names, [first, second]);

    /// <summary>"'Gym', 'Lab' and 'Pool'" or "vertices 2, 5 and 9". A long list ends in "and 12 more".</summary>
    public static string List(IReadOnlyList<string>? names, IReadOnlyList<int> vertices, int mostListed = 8)
    {
        var shown = vertices.Count <= mostListed + 1 ? vertices.Count : mostListed;
        var items = vertices.Take(shown).Select(v => names is null ? Of(names, v) : $"'{TerminalText.Line(names[v])}'").ToList();
        if (shown < vertices.Count)
        {
            items.Add(FormattableString.Invariant($"{vertices.Count - shown:N0} more"));
        }

        var list = items.Count == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
        return names is not null ? list : vertices.Count == 1 ? $"vertex {list}" : $"vertices {list}";
    }
}
