using CsvHelper;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>The tables that a text could be, one for each separator that it could have, the likeliest first.</summary>
internal static class TextTables
{
    private const int LinesExamined = 60;
    private const int LongTable = 10_000;
    private const int LongestRow = 1 << 24;

    // Commas come last, because they also turn up inside names and numbers.
    private const string Separators = "\t;|,";

    public static IEnumerable<Table> Of(InputFile file)
    {
        var lines = file.FirstLines(LinesExamined);
        var counts = Separators.Select(separator => lines.Count(line => line.Contains(separator))).ToArray();
        for (var i = 0; i < Separators.Length; i++)
        {
            if (counts[i] > 0 && 2 * counts[i] >= counts.Max())
            {
                yield return new Table(file.Origin, Separators[i], Delimited(file, Separators[i]));
            }
        }

        if (counts.Max() == 0 && lines.Exists(line => Sites.Outlines.IsWkt(line.Trim('"'))))
        {
            yield return new Table(file.Origin, ',', Delimited(file, ','));
        }

        if (lines.Exists(line => line.Contains("  ", StringComparison.Ordinal)))
        {
            yield return new Table(file.Origin, ' ', Spaced(file, "  "));
        }

        yield return new Table(file.Origin, ' ', Spaced(file, " "));
    }

    private static IEnumerable<Row> Spaced(InputFile file, string gap)
    {
        using var reader = file.OpenText();
        for (var line = 1; reader.ReadLine() is { } text; line++)
        {
            // A lone no-break space may stand between thousands, so it only counts as part of a wider gap.
            text = gap.Length > 1 ? text.Replace('\u00a0', ' ') : text;
            yield return new Row(line, [.. Split(text, gap)]);
        }
    }

    /// <summary>The cells of a line. Quotes around a whole cell hold it together, as R writes them.</summary>
    private static IEnumerable<string> Split(string text, string gap)
    {
        var parts = text.Split('"');
        var quoted = gap.Length == 1 && parts.Length % 2 == 1 && parts.Index().All(part => part.Index % 2 == 1 || parts.Length == 1
            || ((part.Index == 0 || part.Item is [' ' or '\t', ..] || (part.Item is "" && part.Index == parts.Length - 1))
                && (part.Index == parts.Length - 1 || part.Item is [.., ' ' or '\t'] || (part.Item is "" && part.Index == 0))));
        return (quoted ? parts : [text]).SelectMany((part, i) => i % 2 == 1
            ? [part.Trim()]
            : part.Split([gap, "\t"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
    }

    private static IEnumerable<Row> Delimited(InputFile file, char separator)
    {
        using var csv = CsvReader.Create(file.OpenText(), new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = LongestRow,

            // A stray quote within a line is harmless. One that stays open swallows the rows below it.
            OnMalformedRecord = record =>
            {
                if (record.RawRecord.AsSpan().TrimEnd().ContainsAny('\r', '\n'))
                {
                    throw OpenQuote(file.Origin, (int)record.LineNumber);
                }
            },
        });
        for (var count = 1; NextRow(csv, file.Origin) is { } row; count++)
        {
            // Lines are counted far faster than they are parsed, so a long table finds out early whether it is too long.
            if (count == LongTable && file.HasMoreLinesThan(SizeLimits.MaxListedCosts + LinesExamined))
            {
                throw file.Origin.Error("its lines go on past the limit of 25 million listed costs. Split the instance.");
            }

            yield return row;
        }
    }

    private static Row? NextRow(CsvReader csv, Origin origin)
    {
        try
        {
            if (!csv.Read())
            {
                return null;
            }
        }
        catch (CsvFormatException fault)
        {
            throw OpenQuote(origin, (int)Math.Max(1, fault.LineNumber));
        }

        var cells = new string[csv.FieldCount];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = csv.GetString(i).Trim();
        }

        return new Row((int)csv.LineNumber, cells);
    }

    private static InputException OpenQuote(Origin origin, int line) =>
        origin.Error(line, "a cell runs on past the end of this line. Close its quote, and double any quote inside it.");
}
