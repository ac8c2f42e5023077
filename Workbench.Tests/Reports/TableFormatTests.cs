using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Comparing;
using Workbench.Host.Analysis.Runs;
using Workbench.Host.Analysis.Scores;
using Workbench.Host.Analysis.Sql;
using Workbench.Host.Instances;
using Workbench.Host.Reports;
using Workbench.Host.Reports.Tables;
using Workbench.Tests.Analysis;

namespace Workbench.Tests.Reports;

public partial class TableFormatTests
{
    private static readonly Table Names = Table.Of(HostileStudy.Names, (new("name"), name => name));

    public static TheoryData<TableFormat> Formats => [.. Enum.GetValues<TableFormat>()];

    /// <summary>WORKBENCH_UPDATE_SNAPSHOTS=1 writes the snapshots afresh.</summary>
    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_table_matches_its_snapshot_under_every_culture(TableFormat format)
    {
        using var lab = HostileStudy.Make();
        var path = Path.Join(Fixtures.Repository, "Workbench.Tests", "Reports", "Snapshots", $"{Keyword.Of(format)}.txt");
        foreach (var culture in new[] { "", "de-DE", "fr-FR", "tr-TR", "ar-SA", "sv-SE", "th-TH" })
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            var text = string.Join('\n', AllTables(lab, format).Select(each => $"## {each.Name}\n{Written(each.Table, format)}"));

            // The last bits of a logarithm differ from platform to platform.
            text = LongFraction().Replace(text, digits =>
                double.Parse(digits.Value, CultureInfo.InvariantCulture).ToString("G9", CultureInfo.InvariantCulture));
            if (culture == "" && Environment.GetEnvironmentVariable("WORKBENCH_UPDATE_SNAPSHOTS") == "1")
            {
                File.WriteAllText(path, text);
            }

            Assert.Equal(File.ReadAllText(path), text);
            Assert.DoesNotContain(text, letter => char.IsControl(letter) && letter != '\n');
        }
    }

    [Fact]
    public void Json_gives_every_name_back_unchanged() => Assert.Equal(
        HostileStudy.Names,
        JsonDocument.Parse(Written(Names, TableFormat.Json)).RootElement.EnumerateArray()
            .Select(row => row.GetProperty("name").GetString()));

    [Fact]
    public void Csv_disarms_formulas_and_leaves_numbers_alone()
    {
        var table = new Table([new("=key"), new("n")], [["=1+1", -1.5], [" @x", -2], ["\t+1", null], ["a,\"b\"", 1.50m]]);
        Assert.Equal("'=key,n\n'=1+1,-1.5\n' @x,-2\n' +1,\n\"a,\"\"b\"\"\",1.50\n", Written(table, TableFormat.Csv));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_table_with_no_rows_or_with_broken_text_is_still_written(TableFormat format)
    {
        Assert.NotEmpty(Written(Names with { Rows = [] }, format));
        Assert.Contains("end", Written(Names with { Rows = [["\ud800 end"], [double.NaN], [double.PositiveInfinity]] }, format));
    }

    private static (string Name, Table Table)[] AllTables(Lab lab, TableFormat format)
    {
        var (db, all, none) = (lab.Db, new Selection(), CancellationToken.None);
        var (board, run) = (lab.Board(), RunDetails.Load(db, 17, none));
        var (two, three) =
            (Comparison.Load(db, ["old@a", "old@b"], all, none), Comparison.Load(db, ["old@a", "old@b", "exact"], all, none));
        return
        [
            ("leaderboard", LeaderboardTables.Standings(board)),
            ("by group", format.IsForPrograms() ? LeaderboardTables.GroupRows(board) : LeaderboardTables.ByGroup(board)),
            ("anytime", LeaderboardTables.OverTime(Anytime.Load(db, all, none))),
            ("runs", RunTables.Runs(RunList.Page(db, new RunFilter(), 3, 0, none))),
            ("show", format.IsForPrograms() ? RunTables.Whole(run) : RunTables.Facts(run)),
            ("progress", RunTables.Progress(run)),
            ("tree", RunTables.Edges(run)),
            ("measures", ComparisonTables.Measures(two.Pairs[0])),
            ("changes", ComparisonTables.Changes(two.Pairs[0].Changes)),
            ("sides", ComparisonTables.Sides(three)),
            ("pairs", ComparisonTables.Pairs(three)),
            ("history", HistoryTables.Versions(History.Load(db, "old", all, none))),
            ("rerun", HistoryTables.Rerun(RerunCheck.Load(db, 1, 2, none))),
            ("sql", Table.Of(ReadOnlyQuery.Run(lab.File.Database, "SELECT instance AS \"=<x>\", -cost, seed FROM results", 2, none))),
        ];
    }

    private static string Written(Table table, TableFormat format)
    {
        using var output = new StringWriter();
        TableWriter.Write(table, format, output);
        return output.ToString();
    }

    [GeneratedRegex(@"\d+\.\d{10,}")]
    private static partial Regex LongFraction();
}
