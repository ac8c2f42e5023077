using System.Globalization;
using System.Text.Json;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading;

/// <summary>A link of an answer, with vertices from 0, and the cost that the answer gives it if any.</summary>
public readonly record struct StatedLink(int U, int V, decimal? Cost);

/// <summary>What an answer says, in the user's units. None of it has been checked.</summary>
public sealed record StatedAnswer(IReadOnlyList<StatedLink> Links, decimal? Cost, bool ClaimsNoTree = false);

/// <summary>Reads what <c>solve</c> writes: the answer format, a table or CSV with names, or JSON.</summary>
public static class AnswerReader
{
    /// <exception cref="InputException">The file is no answer, or has a name that the instance lacks.</exception>
    public static StatedAnswer Read(string path, NamedInstance named, DecimalMark? mark = null) => InputFile.Read(path, file =>
        !file.IsWorkbook && file.Sample.AsSpan().TrimStart() is ['{', ..]
            ? FromJson(new JsonObjectFile(file), file.Origin, named)
            : TableFile.Find(file, "links", WithHeader, Bare)?.Read(named, mark) ?? throw file.Origin.Error(
                "it is not an answer. Give the cost and then 'u v w' for each edge, or a table headed 'from,to,cost', or -1 for no tree."));

    private static StatedAnswer FromJson(JsonObjectFile json, Origin origin, NamedInstance named)
    {
        if (json.Has("status") && json.Get("status", "text", value => value.GetString()) == "infeasible")
        {
            return new StatedAnswer([], null, ClaimsNoTree: true);
        }

        // The answer's own names say what its numbers mean, so the instance's rows may since have been reordered.
        var sites = SiteNames.Of(named.VertexNames, named.Instance.VertexCount);
        var names = json.Has("names") ? json.Get("names", "a list of texts", value => value.EnumerateArray().Select(name => name.GetString()!).ToList()) : null;
        var line = json.Has("edges") ? json.LineOf("edges") : 1;
        int Vertex(JsonElement end) => end.ValueKind == JsonValueKind.String ? sites.Require(end.GetString()!, origin, line)
            : names is null ? end.GetInt32() - 1
            : sites.Require(names[end.GetInt32() - 1] ?? "", origin, line);
        StatedLink Link(JsonElement edge) => edge.GetArrayLength() is 2 or 3
            ? new StatedLink(Vertex(edge[0]), Vertex(edge[1]), edge.GetArrayLength() == 3 ? Modest(edge[2].GetDecimal()) : null)
            : throw new FormatException();
        return new StatedAnswer(
            json.Get("edges", "a list of [u, v, cost]", value => value.EnumerateArray().Select(Link).ToList()),
            json.Has("cost") ? json.Get("cost", "a number", value => Modest(value.GetDecimal())) : null);
    }

    // Far past any tree's cost, and far from overflowing when one is taken from it.
    private static decimal Modest(decimal cost) => Math.Clamp(cost, -1e24m, 1e24m);

    private static AnswerTable? WithHeader(Table table) =>
        Header.Find(table, header => header.HasBoth(Vocabulary.From, Vocabulary.To) && header.Row.Filled.All(cell => !NumberText.IsNumber(cell))
            && (header.Has(Vocabulary.Cost) || header.Row.Filled.All(cell => cell.Length > 1))) is { } found
            ? new AnswerTable(table, found.Body, found.Claim(Vocabulary.From), found.Claim(Vocabulary.To), found.Claim(Vocabulary.Cost), Headed: true)
            : null;

    /// <summary>A lone cost and rows of two or three cells. Split at the wrong separator, the rows are single cells or ragged.</summary>
    private static AnswerTable? Bare(Table table)
    {
        var rows = table.Head.FindAll(row => row[0] != "bound");
        var links = rows.Skip(rows is [{ } top, ..] && top.Filled.Count() == 1 && NumberText.IsNumber(top[0]) ? 1 : 0).ToList();
        return rows.Count > 0 && links.TrueForAll(row => row.Filled.Count() is 2 or 3 && !(row[0].Contains(' ') && row[0].Split(' ').All(word => NumberText.IsNumber(word))))
            ? new AnswerTable(table, table.Rows.Where(row => row[0] != "bound" || row.Filled.Count() != 2), 0, 1, 2, Headed: false)
            : null;
    }

    private sealed record AnswerTable(Table Table, IEnumerable<Row> Body, int From, int To, int Cost, bool Headed)
    {
        public StatedAnswer Read(NamedInstance named, DecimalMark? mark)
        {
            var (origin, rows) = (Table.Origin, Body.Take(Instance.MaxVertices + 2).ToList());
            var totalRow = rows switch
            {
                [var first, ..] when !Headed && first.Filled.Count() == 1 => first,
                [.., var last] when last.Filled.Count() == 2 && Table.IsTotal(last.Filled.First()) && NumberText.IsNumber(last.Filled.Last()) => last,
                _ => null,
            };
            rows.RemoveAll(row => ReferenceEquals(row, totalRow));
            var style = new NumberStyle(origin, mark, Table.Separator, rows.Select(row => row[Cost]).Append(totalRow?.Filled.Last() ?? ""));
            decimal Amount(string cell, int line) =>
                decimal.TryParse(style.Invariant(cell, line, "the cost"), NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
                    ? Modest(amount)
                    : throw origin.Error(line, $"the cost {Origin.Quote(cell)} is too large. Give it in the instance's units.");

            // The answer format counts vertices even where they have names.
            var numbered = (!Headed || named.VertexNames is null) && rows.TrueForAll(row => style.Count(row[From]) is not null && style.Count(row[To]) is not null);
            var sites = numbered ? null : SiteNames.Of(named.VertexNames, named.Instance.VertexCount);
            int Vertex(string cell, int line) => sites?.Require(cell, origin, line) ?? (int)Math.Min(style.Count(cell)!.Value, int.MaxValue) - 1;
            var links = rows.ConvertAll(row =>
                new StatedLink(Vertex(row[From], row.Line), Vertex(row[To], row.Line), row[Cost].Length == 0 ? null : Amount(row[Cost], row.Line)));
            decimal? total = totalRow is null ? null : Amount(totalRow.Filled.Last(), totalRow.Line);

            // CSV has no place for -1, so a header alone says the same wherever a tree would have edges.
            return new StatedAnswer(links, total, links.Count == 0 && (total == -1 || (total is null && named.SiteCount > 1)));
        }
    }
}
