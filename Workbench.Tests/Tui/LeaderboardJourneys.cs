using System.Text.RegularExpressions;
using Terminal.Gui.Input;
using Workbench.Data;
using Workbench.Tests.Analysis;

namespace Workbench.Tests.Tui;

/// <summary>
/// Three entries on two groups. Against references of 100, 200, …, "exact" scores 100 an instance, "fair" 80 and "rough" 50.
/// </summary>
public sealed class LeaderboardJourneys : IDisposable
{
    private readonly Lab lab = new();
    private readonly long[] members;
    private readonly long rough;
    private readonly HeadlessUi ui;

    public LeaderboardJourneys()
    {
        members = [.. lab.Group("towns", 100, 200, 300, 400, 500, 600), .. lab.Group("farms", 700, 800)];
        var (monday, tuesday) = (lab.Batch("monday"), lab.Batch("tuesday"));
        lab.RunAll(monday, rough = lab.Entry("rough"), members, i => Lab.Tree(200 * (i + 1), ms: 1));
        lab.RunAll(monday, lab.Entry("fair"), members, i => Lab.Tree(125 * (i + 1), ms: 20));
        lab.RunAll(tuesday, lab.Entry("exact"), members, i => Lab.Proof(100 * (i + 1), ms: 300));
        ui = new HeadlessUi(lab.File).Sees("800.00", "640.00", "400.00");
    }

    public void Dispose()
    {
        ui.Dispose();
        lab.Dispose();
    }

    [Fact]
    public void Groups_batches_dates_and_history_choose_what_counts()
    {
        ui.Press("g").Sees("farms").Press("j", "Enter").Sees("Leaderboard · farms", "200.00", "160.00");
        ui.Press("Esc").Sees("800.00").Press("b").Sees("monday").Press("End", "Enter").Sees("· monday", "640.00").Loses("exact");
        ui.Press("Esc").Sees("exact").Press("[").Sees("as of 2026-01-01 00:16:00Z · batch monday").Loses("exact");
        ui.Press("[").Sees("nothing earlier").Press("]").Sees("all batches", "exact");
        ui.Press("d").Type("soon").Press("Enter").Sees("not 'soon'");
        ui.Press("Ctrl+U").Type("2026-01-01 00:04").Press("Enter").Sees("200.00 of 400 possible").Loses("fair");
        ui.Press("Esc").Sees("exact").Press("t").Sees("Points by group");
        Assert.Matches(@"towns +600\.00 +300ms +480\.00 +20\.0ms +300\.00", ui.Screen);
    }

    [Fact]
    public void A_table_is_sorted_filtered_and_exported_as_it_is_shown()
    {
        ui.Press("s", "/").Type("longest").Press("Enter", "Enter").Sees("↑longest");
        Assert.Equal(["rough", "fair", "exact"], Order());
        ui.Mouse("longest ").Sees("↓longest");
        Assert.Equal(["exact", "fair", "rough"], Order());

        ui.Press("/").Type("r").Press("Enter").Sees("1 of 2");
        var path = lab.File.Folder.Write("board.csv", "precious");
        ui.Press("e").Paste(path).Press("Enter").Sees("Replace the file?").Press("Enter").Loses("Replace the file?");
        Assert.Equal("precious", File.ReadAllText(path));
        ui.Press("e").Paste(path).Press("Enter").Sees("Replace the file?").Press("y").Sees("Saved");
        Assert.Equal(
            ["rank,solver", "2,fair", "3,rough"], File.ReadAllLines(path).Select(line => string.Join(',', line.Split(',')[..2])));
        ui.Press("e").Paste(lab.File.Database.Path).Press("Enter").Sees("End the name in one of .csv");
    }

    [Fact]
    public void Two_marked_entries_are_compared()
    {
        ui.Press("End", "Space", "Home", "Space", "c").Sees("exact against the baseline rough", "won 8, tied 0, lost 0", "+50.00");

        // Eight wins of eight: 2 / 2^8.
        ui.Sees("p 0.0078", "━━ rough", "── exact", "+100%").Press("p").Sees("times the fastest");
        ui.Press("Enter").Sees("Runs on towns/", "1 of 3").Press("Esc", "Esc").Sees("c Compare 2");
        ui.Press("j", "Space", "c").Sees("Friedman", "══ fair");
        ui.Press("End", "Enter").Sees("fair against the baseline exact", "-20.00");
        ui.Press("3").Sees("tuesday", "monday").Press("v", "Enter")
            .Sees("tuesday against the baseline", "won 8, tied 0, lost 0", "+35.00");
    }

    [Fact]
    public void Runs_are_paged_and_filtered_in_the_database()
    {
        var bulk = lab.Batch("bulk");
        lab.Db.Write(() =>
        {
            Enumerable.Range(2, 1500).ToList().ForEach(seed => lab.Queue(bulk, rough, members[0], seed));
            Backlog.Cancel(lab.Db, bulk);
        });
        ui.Press("4").Sees("1 of 1,524", "cancelled").Press("End").Sees("1,524 of 1,524", "feasible");
        Assert.Matches(@"› +1 +towns +1 +rough +feasible +200 +50\.00", ui.CursorRows);
        ui.Press("/").Type("farms EXACT").Sees("1 of 2 ").Press("Enter", "Esc").Sees("of 1,524");
        ui.Mouse(" cost ").Sees("↑cost", "optimal").Mouse("↑cost").Sees("↓cost", "1600");
        Assert.Matches(@"› +8 +farms +2 +rough +feasible +1600 ", ui.CursorRows);
    }

    [Fact]
    public void The_mouse_switches_selects_marks_and_scrolls()
    {
        ui.Mouse("fair").Sees("160.00 behind exact").Mouse("○").Sees("●");
        Assert.Contains("rough", ui.Mouse("exact", MouseFlags.WheeledDown).CursorRows);
        ui.Mouse("3 Batches").Sees("tuesday").Mouse("? Help").Sees("Everywhere");
    }

    [Fact]
    public void A_form_is_filled_in_by_the_mouse_and_by_a_shells_keys()
    {
        ui.Press("o").Sees("◉ no  ○ yes").Mouse("○ yes").Sees("○ no  ◉ yes").Press("Space").Loses("◉ yes");
        ui.Press("Up").Type("0s late").Press("Ctrl+W", "Ctrl+A").Type("1").Press("Right", "Right", "Ctrl+K", "Left").Type("m");
        ui.Sees("10ms ").Loses("late").Press("Enter").Loses("Scoring").Sees("10ms");
    }

    [Theory]
    [InlineData(80, 24)]
    [InlineData(200, 60)]
    [InlineData(60, 16)]
    public void Every_screen_is_whole_at_any_size(int width, int height)
    {
        ui.Resize(20, 5).Sees("Workbench needs").Resize(width, height);
        foreach (var key in "1234567")
        {
            var lines = ui.Press($"{key}").Sees($"[{key} ").Loses("Loading").Screen.ReplaceLineEndings("\n").Split('\n');
            Assert.All(lines[1..(height - 2)], line => Assert.Matches($"^[╭│╰].{{{width - 2}}}[╮│╯]$", line));
            Assert.Contains("? Help  q Quit", lines[height - 2]);
            ui.Press("?").Sees("Esc Close").Press("Esc");
        }
    }

    private string[] Order() => [.. Regex.Matches(ui.Screen, @"○ +\d +(\w+)").Select(match => match.Groups[1].Value)];
}
