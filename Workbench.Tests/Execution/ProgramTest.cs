using Workbench.Data;
using Workbench.Host.Execution;

namespace Workbench.Tests.Execution;

/// <summary>Runs shell scripts as solvers, under a limit of 128 MB and one thread.</summary>
public abstract class ProgramTest : IDisposable
{
    /// <summary>Keeps a shell busy until it has used 100 ms of processor time, however long that takes.</summary>
    internal const string Burn =
        "while read -r a b c d e f g h i j k l m user system rest < /proc/self/stat && [ $((user + system)) -lt 10 ]; do :; done";

    protected const string Path41 = @"41\n1 2 1\n2 3 10\n3 4 10\n4 5 10\n5 6 10\n";
    protected const string Best23 = @"23\n1 2 1\n1 3 1\n1 4 1\n4 5 10\n5 6 10\n";

    private readonly ChildPool pool = new(1);

    internal ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        pool.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected RunResult Run(
        string script, string kind = "heuristic", double seconds = 60, Instance instance = null, string note = "x", string more = "",
        Action<CancellationTokenSource> atFirstReport = null, bool verify = false)
    {
        using var finish = new CancellationTokenSource();
        var manifest = Fixtures.WriteProgram(Folder, "script", script, kind, more: ", \"{note}\"" + more);
        var limits = new RunLimits(TimeSpan.FromSeconds(seconds), 128, 1) { Verify = verify };
        var order = new RunOrder(Problem.Of(instance ?? Fixtures.Hub()), new Dictionary<string, string> { ["note"] = note }, 7, limits)
        {
            OnImprovement = _ => atFirstReport?.Invoke(finish),
            FinishEarly = finish.Token,
        };
        return pool.Run(manifest, order, TestContext.Current.CancellationToken);
    }

    /// <summary>Its time is up once it prints a bound, so that it is ready however busy the machine is.</summary>
    protected RunResult RunUntilBound(string script) => Run(script, atFirstReport: finish => finish.Cancel());
}
