namespace Workbench.Tests.Scheduling;

/// <summary>
/// A database with one instance in the group "hub" and the faulty solver in its plugins folder, driven by real processes.
/// </summary>
public abstract class BatchTest : IDisposable
{
    private readonly List<WorkbenchProcess> started = [];

    protected BatchTest()
    {
        Test.AddGroup("hub", Fixtures.Hub());
        Folders.Copy(Path.GetDirectoryName(Fixtures.FaultyDll), ["Faulty.dll"], Test.Folder.PathOf("plugins"));
    }

    internal TestDatabase Test { get; } = new();

    internal Dictionary<string, string> Variables { get; } = [];

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        Test.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Starts a command whose arguments are split at spaces.</summary>
    internal WorkbenchProcess Start(string command, string folder = null, Dictionary<string, string> variables = null)
    {
        started.Add(new WorkbenchProcess(folder ?? Test.Folder.Root, command.Split(' '), variables ?? Variables));
        return started[^1];
    }

    internal Finished Run(string command) => Start(command).Wait();

    protected long Count(string condition) => Test.Db.Scalar<long>($"SELECT count(*) FROM results WHERE {condition}");

    protected List<string> Column(string sql) => Test.Db.Query(sql, row => row.IsDBNull(0) ? null : row.GetString(0));

    protected void WaitFor(string condition, long atLeast = 1) =>
        Fixtures.Eventually(() => Count(condition) >= atLeast, $"{atLeast} runs where {condition}");

    protected void AssertEachRunHasOneResult(int runs)
    {
        Assert.Equal((runs, runs), (Count("true"), Count("finished_at IS NOT NULL AND status = 'feasible'")));
        Assert.Equal(5 * runs, Test.Db.Scalar<long>("SELECT count(*) FROM solution_edges"));
        Assert.Equal(runs, Test.Db.Scalar<long>("SELECT count(*) FROM (SELECT DISTINCT batch, entry_id, seed FROM results)"));
        Assert.Equal("ok", Test.Db.Scalar<string>("PRAGMA integrity_check"));
    }
}
