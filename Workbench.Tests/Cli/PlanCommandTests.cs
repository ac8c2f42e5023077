namespace Workbench.Tests.Cli;

public sealed class PlanCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public PlanCommandTests()
    {
        folder.Write("links.csv", "from,to,cost\nHub,Gym,1\nHub,Lab,2\nHub,Pool,3\nGym,Lab,20\nLab,Pool,40\n");
        folder.Write("built.csv", "from,to\nHub,Pool\n");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void What_if_allows_for_existing_links()
    {
        var row = Assert.Single(Run("what-if").Rows);
        Assert.Equal(
            ("Hub", 2, 18, true),
            (row.GetProperty("site").GetString(), row.GetProperty("ports").GetInt32(), row.GetProperty("saving").GetInt32(),
                row.GetProperty("proved").GetBoolean()));
    }

    [Theory]
    [InlineData("Hub,Pool\nHub,Gym\nHub,Lab", "Hub 2 0 True")]
    [InlineData("Hub,Pool\nHub,Gym\nHub,Lab\nLab,Gym\nLab,Pool", "")]
    public void What_if_lists_the_site_whose_existing_links_pass_its_ports_if_one_more_will_do(string built, string expected)
    {
        folder.Write("built.csv", $"from,to\n{built}\n");
        Assert.Equal(expected, string.Concat(Run("what-if").Rows.Select(row =>
            $"{row.GetProperty("site")} {row.GetProperty("ports")} {row.GetProperty("cost")} {row.GetProperty("proved")}")));
    }

    [Fact]
    public void A_plugin_of_the_first_release_is_skipped_where_edges_are_required()
    {
        var released = Path.Join(Fixtures.Repository, "Workbench.Tests", "Compatibility", "1.0", "plugins");
        var run = Run("solve", "--plugins", released, "--solver", "first");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("\"status\": \"skipped\"", run.Output);
        Assert.Contains("has required edges", run.Output);
    }

    [Fact]
    public void A_stored_tree_tells_new_links_from_existing_ones_and_from_the_ties_of_sources()
    {
        using var test = new TestDatabase();
        string[] import =
        [
            "import", folder.PathOf("links.csv"), "--degree", "2", "--existing", folder.PathOf("built.csv"),
            "--source", "Gym", "--source", "Lab", "--group", "plan",
        ];
        var known = test.Workbench([.. import, "--known", folder.Write("known.csv", "file,optimum\nlinks.csv,24\n")]);
        Assert.Equal(2, known.ExitCode);
        Assert.Contains("which constraints would change", known.Error);

        test.Workbench(import).Succeeded();
        test.Workbench("run", "--group", "plan", "--solver", "greedy").Succeeded();
        Assert.Equal(
            ["existing 0", "new 1", "tie 0"],
            test.Workbench("show", "1", "--tree", "--format", "json").Rows
                .Select(edge => $"{edge.GetProperty("status")} {edge.GetProperty("cost")}").Order());
    }

    private Finished Run(string command, params string[] more) => WorkbenchProcess.Run(
        folder.Root, [command, "links.csv", "--degree", "2", "--existing", "built.csv", "--format", "json", .. more]);
}
