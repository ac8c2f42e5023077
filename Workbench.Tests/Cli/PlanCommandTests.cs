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

    [Fact]
    public void A_plugin_of_the_first_release_is_skipped_where_edges_are_required()
    {
        var released = Path.Join(Fixtures.Repository, "Workbench.Tests", "Compatibility", "1.0", "plugins");
        var run = Run("solve", "--plugins", released, "--solver", "first");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("\"status\": \"skipped\"", run.Output);
        Assert.Contains("has required edges", run.Output);
    }

    private Finished Run(string command, params string[] more) => WorkbenchProcess.Run(
        folder.Root, [command, "links.csv", "--degree", "2", "--existing", "built.csv", "--format", "json", .. more]);
}
