using System.Globalization;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading;

/// <summary>A table of published optima or bounds, matched to instances by file and degree.</summary>
internal sealed class KnownOptima
{
    private const string Tour = "tour";

    private static readonly Vocabulary File = new(
        "the file", "file archivo fichero filename path", "instance instancia problem problema name nombre");
    private static readonly Vocabulary Degree = new("the degree", "degree grado limit limite =k =d");
    private static readonly Vocabulary Vertices = new("the vertices", "vertices nodes nodos =n");
    private static readonly Vocabulary Lower = new("the lower bound", "lower inferior =lb", "=bound =cota");
    private static readonly Vocabulary Upper = new("the upper bound", "upper superior =ub", "best mejor =bks");
    private static readonly Vocabulary Optimum = new("the optimum", "optimum optimal optimo =opt", "=cost =costo =value =valor");
    private static readonly Vocabulary Source = new("the source", "source fuente reference referencia");

    private readonly Origin origin;
    private readonly List<Entry> entries = [];

    private KnownOptima(Header header, DecimalMark? mark)
    {
        origin = header.Table.Origin;
        var (file, degree, vertices, source) =
            (header.Claim(File), header.Claim(Degree), header.Claim(Vertices), header.Claim(Source));
        var (lower, upper, optimum) = (header.Claim(Lower), header.Claim(Upper), header.Claim(Optimum));
        var style = header.Table.Style(mark, header.Body, [lower, upper, optimum]);
        foreach (var row in header.Body)
        {
            var both = Value(row, optimum, style);
            var (least, most) = (Value(row, lower, style) ?? both, Value(row, upper, style) ?? both);
            if (least > most)
            {
                throw origin.Error(row.Line, "the lower bound is above the upper. Swap or correct them.");
            }

            var limit = degree < 0 ? null : Limit(row, degree, style);
            entries.Add(new Entry(row.Line, Folders(row[file]), limit, style.Count(row[vertices]), least, most, row[source]));
        }
    }

    public static KnownOptima Read(string path, DecimalMark? mark) => InputFile.Read(path, file =>
    {
        var header = TableFile.Find(file, "known values", table => Header.Find(table, HasValues)) ?? throw file.Origin.Error(
            "no known values were found. Head its columns 'file', 'degree', and 'lower' and 'upper' or 'optimum'.");
        return new KnownOptima(header, mark);
    });

    /// <summary>The values for a file as it was read, or null. Of several rows, those that share most of its path count.</summary>
    /// <exception cref="InputException">The rows cannot be about this instance, or contradict each other.</exception>
    public KnownValues? For(string path, NamedInstance named, ReadOptions options)
    {
        var (instance, own) = (named.Instance, Folders(Path.GetFullPath(path)));
        var uniform = instance.Limits.ContainsAnyExcept(instance.Limits[0]) ? null : $"{instance.Limits[0]}";
        bool FitsDegree(Entry entry) => entry.Degree switch
        {
            null => true,
            "" => !named.IsTour && options.Degree is null && options.LimitsPath is null,
            var degree => degree == (named.IsTour ? Tour : uniform),
        };
        var rows = entries.Where(
            entry => FitsDegree(entry) && (entry.Lower ?? entry.Upper) is not null && IsSameFile(entry.Path[0], own[0], named.Name))
            .GroupBy(entry => entry.Path.Zip(own).Skip(1).TakeWhile(pair => pair.First == pair.Second).Count())
            .MaxBy(group => group.Key)?.ToList();
        if (rows is null)
        {
            return null;
        }

        if (rows.Find(row => row.Vertices is { } n && n != named.SiteCount) is { } other)
        {
            throw origin.Error(
                other.Line,
                $"this row is for {other.Vertices} vertices, and {path} has {named.SiteCount}. Check that it is the same file.");
        }

        var (lower, upper) = (rows.Max(row => row.Lower), rows.Min(row => row.Upper));
        if (lower > upper)
        {
            throw origin.Error(
                rows[^1].Line,
                $"this row contradicts {origin.Place(rows[0].Line)} about {path}. Keep one, "
                    + "or tell them apart by folder or degree.");
        }

        // A bound with more places than the costs have is rounded to the safe side, and an optimum to nearest.
        long? Scaled(decimal? value, MidpointRounding side) => value is not { } known ? null : (long)Math.Min(
            Instance.NoEdge,
            Math.Round(
                Math.Round(known / Units.FromScaled(1, instance.Decimals), 3),
                lower == upper ? MidpointRounding.AwayFromZero : side));
        var source = rows[0].Source.Length > 0 ? rows[0].Source : Path.GetFileName(origin.Name);
        return new KnownValues(Scaled(lower, MidpointRounding.ToZero), Scaled(upper, MidpointRounding.ToPositiveInfinity), source);
    }

    private static bool HasValues(Header header) =>
        new[] { Lower, Upper, Optimum }.Any(value => Header.AreTwo(header.Columns(File), header.Columns(value)));

    private decimal? Value(Row row, int column, NumberStyle style) =>
        row[column] is "" || NumberText.IsNoLink(row[column]) ? null
        : style.Exact(row[column], row.Line, "the value") is >= 0 and < 1e18m and var value ? value
        : throw origin.Error(row.Line, $"{Origin.Quote(row[column])} is not the cost of any tree. Correct it, or leave it out.");

    private string Limit(Row row, int column, NumberStyle style) =>
        row[column].ToLowerInvariant() is ("" or Tour) and var word ? word
        : style.Count(row[column]) is { } limit ? limit.ToString(CultureInfo.InvariantCulture)
        : throw origin.Error(row.Line, $"the degree is {Origin.Quote(row[column])}. Give a number, 'tour', or nothing.");

    /// <summary>A path's parts in upper case, from the file's name outwards.</summary>
    private static string[] Folders(string path) => [.. SiteNames.Clean(path).ToUpperInvariant().Split('/', '\\').Reverse()];

    private static bool IsSameFile(string listed, string file, string member) =>
        listed == file || $"{listed}.GZ" == file || listed == InstanceReader.Stem(file)
            || listed.Equals(member, StringComparison.OrdinalIgnoreCase);

    private sealed record Entry(
        int Line, string[] Path, string? Degree, long? Vertices, decimal? Lower, decimal? Upper, string Source);
}
