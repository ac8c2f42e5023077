using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Links;

/// <summary>
/// A small table of from and to, as <c>--existing</c>, <c>--require</c> and <c>--forbid</c> take, with a header or without.
/// </summary>
internal sealed class PairTable
{
    private readonly List<Row> rows;
    private readonly int from, to;

    private PairTable(Origin origin, IEnumerable<Row> rows, int from, int to) =>
        (Origin, this.rows, this.from, this.to) = (origin, [.. rows], from, to);

    public Origin Origin { get; }

    /// <summary>Every name in it, as it is spelt.</summary>
    public IEnumerable<string> Names => rows.SelectMany(row => new[] { row[from], row[to] });

    /// <param name="path">The file.</param>
    /// <param name="meant">What its links are. A row whose status says otherwise is refused.</param>
    /// <exception cref="InputException">It is no such table.</exception>
    public static PairTable Read(string path, LinkStatus meant) => InputFile.Read(path, file =>
        TableFile.Find(file, "links", table => WithHeader(table, meant), Bare)?.Invoke()
            ?? throw file.Origin.Error("no links were found. Give it two columns, headed 'from' and 'to'."));

    /// <summary>The links, with vertices from 0. Names are matched as those of <c>--limits</c> are.</summary>
    /// <exception cref="InputException">A name matches nothing, or a link has one site at both ends.</exception>
    public List<(int U, int V, int Line)> Resolve(IReadOnlyList<string>? names, int count)
    {
        var sites = SiteNames.Of(names, count);
        sites.RequireAll(rows, [from, to], Origin);
        return rows.ConvertAll(row => (sites.Find(row[from])!.Value, sites.Find(row[to])!.Value) is var (u, v) && u != v
            ? (u, v, row.Line)
            : throw Origin.Error(row.Line, $"{Origin.Quote(row[from])} is at both ends. Correct one, or delete the row."));
    }

    private static Func<PairTable>? WithHeader(Table table, LinkStatus meant) =>
        Header.Find(table, header => !header.HasNumber && (EndColumns.AreNamed(header) || IsTwins(header))) is not { } header ? null : () =>
        {
            var (from, to) = EndColumns.Claim(header);
            var status = new StatusColumn(header);
            var rows = header.Body.Where(row => (row[from].Length > 0 && row[to].Length > 0)
                || !(row[from] + row[to] == "" || row.Cells.Any(RowWords.IsSummary))).ToList();
            table.Look?.Warn(table.Origin, header.Row.Line, [from, to]);
            RowFaults.Each(table.Origin, status.IsThere ? rows : [], _ => "", row => _ = status.Read(row) == meant ? 0
                : throw table.Origin.Error(
                row.Line, $"this row's status is not {Keyword.Of(meant)}, as the option that names the file says. "
                    + "Delete the row, or the column."));
            return new PairTable(table.Origin, rows, from, to);
        };

    /// <summary>"Site A" and "Site B" may be a header, or the first link. As a header, neither comes up again.</summary>
    private static bool IsTwins(Header header) => EndColumns.Alike(header) is [var from, var to] && header.Sample.Count > 0
        && !header.Sample.Exists(row => new[] { from, to }.Any(column =>
            new Heading(row[column]).Words.FirstOrDefault() == header[from].Words[0] || row[column] == header.Row[to]));

    private static Func<PairTable>? Bare(Table table) =>
        table.Head is [var first, ..] && table.Head.TrueForAll(row => row.Filled.Count() >= 2
            && (table.Separator != ' ' || row.Cells.Length <= 3))
        && Array.FindIndex(first.Cells, cell => cell.Length > 0) is var from
            ? () =>
            {
                table.Look?.Warn(table.Origin, 0, [from, from + 1]);
                return new PairTable(table.Origin, table.Rows, from, from + 1);
            }
    : null;
}
