using System.Text.Json;
using System.Xml.Linq;

namespace Workbench.Tests.Cli;

/// <summary>solve, check, import, generate and export through the real executable.</summary>
public sealed class FileCommandTests : IDisposable
{
    private const string Links = "from,to,cost\nHub,Café,1\nHub,B,1.5\nHub,C,2\nCafé,B,4\nB,C,5\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_warning_reaches_the_terminal_and_the_map_which_check_reads_back()
    {
        folder.Write("sites.csv", "name,lat,lon\nMill,59.91,10.75\nQuay,59.92,10.75\nMill,59.93,10.75\nAnnex,,\n");
        string[] options = ["--degree", "2", "--skip-incomplete"];
        var solved = Run(["solve", "sites.csv", "--format", "geojson", .. options]).Succeeded();
        var warnings = JsonDocument.Parse(solved.Output).RootElement.GetProperty("warnings").EnumerateArray().ToList();
        Assert.Equal(2, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains($"\nwarning: {warning}\n", solved.Error));
        folder.Write("plan.geojson", solved.Output);
        Assert.Contains("costs 2224", Run(["check", "sites.csv", "plan.geojson", .. options]).Succeeded().Output);
    }

    [Fact]
    public void A_planner_solves_draws_and_checks_with_no_database()
    {
        folder.Write("links.csv", Links);
        folder.Write("ports.csv", "name,ports\nHub,2\n");
        var solved = Run("solve", "links.csv", "--limits", "ports.csv", "--degree", "3", "--svg", "plan.svg").Succeeded();
        Assert.Equal(
            "from   to    cost\n-----  ----  ----\nHub    Café   1.0\nHub    C      2.0\nCafé   B      4.0\nTotal         7.0\n",
            solved.Output);
        Assert.StartsWith(
            "Read links.csv as links: 4 vertices, 5 edges, limits 2 to 3 from ports.csv; "
                + "columns: from 'from', to 'to', cost 'cost'.\nCost 7.0, proved optimal",
            solved.Error);
        Assert.Contains("Café", XElement.Load(folder.PathOf("plan.svg")).Value);
        Assert.False(Directory.Exists(folder.PathOf("db")));

        folder.Write("plan.txt", solved.Output);
        Assert.Equal(
            (0, 1),
            (Run("check", "links.csv", "plan.txt", "--degree", "2").ExitCode, Run(
                "check", "links.csv", "plan.txt", "--degree", "1").ExitCode));
    }

    [Fact]
    public void Standard_input_is_read_and_no_tree_is_an_answer()
    {
        using var process = new WorkbenchProcess(
            folder.Root, ["solve", "-", "--format", "json"], input: "3 1\n0 1 2\n1 0 3\n2 3 0\n");
        Assert.Equal("infeasible", process.Wait().Json.GetProperty("status").GetString());
    }

    [Fact]
    public void A_false_claim_of_no_tree_is_caught_by_a_search()
    {
        folder.Write("links.csv", Links);
        folder.Write("none.txt", "-1\n");
        var checkedClaim = Run("check", "links.csv", "none.txt", "--degree", "2");
        Assert.Equal(1, checkedClaim.ExitCode);
        Assert.Contains("and one does", checkedClaim.Output);
    }

    [Theory]
    [InlineData("no such file", "missing.csv")]
    [InlineData("would overwrite", "links.csv", "--degree", "2", "--svg", "links.csv")]
    [InlineData("needs a position", "links.csv", "--degree", "2", "--format", "geojson")]
    public void Bad_input_exits_with_2_and_no_answer(string message, params string[] args)
    {
        folder.Write("links.csv", Links);
        var refused = Run(["solve", .. args]);
        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains(message, refused.Error);
    }

    [Fact]
    public void An_interrupt_prints_the_best_tree_so_far()
    {
        // 55 edges have more subsets than this solver can visit in a lifetime, and the first that it visits is a tree.
        folder.Write("points.txt", string.Concat(Enumerable.Range(0, 11).Select(i => $"{i * i} {i * 7 % 5}\n")));
        using var process = new WorkbenchProcess(
            folder.Root, ["solve", "points.txt", "--degree", "10", "--solver", "gosper", "--time-limit", "2m", "--format", "json"]);
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test watches the solver through /proc.");
        bool IsSolving() => Directory.GetDirectories($"/proc/{process.Process.Id}/task").SelectMany(Children)
            .Any(child => System.Diagnostics.Process.GetProcessById(child).TotalProcessorTime.TotalSeconds > 1.2);
        Assert.True(SpinWait.SpinUntil(() => { Thread.Sleep(100); return IsSolving(); }, TimeSpan.FromMinutes(1)));
        process.Interrupt();
        var stopped = process.Wait();
        Assert.Equal(10, stopped.Json.GetProperty("edges").GetArrayLength());
        Assert.Contains("Stopped after", stopped.Error);
    }

    [Fact]
    public void Generated_instances_export_import_run_and_draw()
    {
        using var test = new TestDatabase();
        Assert.Equal(
            "Added 2 instances to 'g'.\n",
            test.Workbench("generate", "sparse", "--group", "g", "--vertices", "9", "--count", "2", "--degree", "2-4").Output);
        test.Workbench("export", "--group", "g", "--out", "out", "--format", "edges").Succeeded();
        Assert.Equal("Added 0 instances to 'g'. 2 were there already.\n", test.Workbench("import", "out", "--group", "g").Output);
        test.Workbench("run", "--group", "g", "--solver", "branch-and-bound", "--workers", "1").Succeeded();
        test.Workbench("show", "1", "--svg", "run.svg").Succeeded();
        Assert.Equal(
            9, XElement.Load(test.Folder.PathOf("run.svg")).Descendants().Count(element => element.Name.LocalName == "circle"));

        test.Folder.Write("known.csv", "file,optimum\nsparse-n9-k2to4-s1-001,99999\n");
        Assert.Contains("beats its known value", test.Workbench("import", "out", "--group", "g", "--known", "known.csv").Error);
    }

    private static IEnumerable<int> Children(string thread)
    {
        try
        {
            return [.. File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)];
        }
        catch (IOException)
        {
            // The thread has ended since it was listed.
            return [];
        }
    }

    private Finished Run(params string[] args) => WorkbenchProcess.Run(folder.Root, args);
}
