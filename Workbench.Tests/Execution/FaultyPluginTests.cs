using Workbench.Data;
using Workbench.Host.Execution;

namespace Workbench.Tests.Execution;

public sealed class FaultyPluginTests : IDisposable
{
    private readonly ChildPool pool = new(1);

    public void Dispose() => pool.Dispose();

    [Theory]
    [InlineData("none", RunStatus.Feasible, null)]
    [InlineData("garbage", RunStatus.Feasible, null)]
    [InlineData("throw", RunStatus.Crashed, "InvalidOperationException: boom")]
    [InlineData("throw-elsewhere", RunStatus.Crashed, "InvalidOperationException: boom")]
    [InlineData("overflow", RunStatus.Crashed, "overflowed the stack")]
    [InlineData("exit", RunStatus.Crashed, "exited with code 0")]
    [InlineData("managed-memory", RunStatus.MemoryLimit, "200 MB")]
    [InlineData("native-memory", RunStatus.MemoryLimit, "200 MB")]
    [InlineData("cycle", RunStatus.Invalid, "The edge 2-3 closes a cycle")]
    [InlineData("degree", RunStatus.Invalid, "Vertex 1 has degree 5, over its limit of 3")]
    [InlineData("short", RunStatus.Invalid, "4 edges, but 6 vertices need 5")]
    [InlineData("stranger", RunStatus.Invalid, "outside 1 to 6")]
    [InlineData("bound-above-tree", RunStatus.Invalid, "no tree costs less than 42, yet gave one that costs 41")]
    [InlineData("no-tree", RunStatus.Invalid, "no tree exists, yet gave one")]
    [InlineData("false-optimum", RunStatus.Optimal, null)]
    public void Each_fault_gets_its_status_and_the_checked_tree_is_kept(string fault, RunStatus status, string? message)
    {
        var result = Run(fault);
        Assert.Equal((status, Fixtures.PathCost), (result.Status, result.Cost));
        Assert.Contains(message ?? "", result.Message ?? "");
    }

    [Theory]
    [InlineData("none", RunStatus.NoSolution, null)]
    [InlineData("no-tree", RunStatus.Infeasible, "so it says")]
    [InlineData("decline", RunStatus.Skipped, "Not today.")]
    public void A_run_with_no_tree_gets_its_status(string fault, RunStatus status, string? message)
    {
        var result = Run(fault, tree: false);
        Assert.Equal((status, message, null), (result.Status, result.Message, result.Cost));
    }

    [Theory]
    [InlineData("loop", false)]
    [InlineData("wait", true)]
    [InlineData("throw-when-cancelled", true)]
    public void A_solver_still_running_at_the_limit_keeps_its_tree_and_if_it_returns_its_child(string fault, bool kept)
    {
        var result = Run(fault, seconds: 0.3);
        Assert.Equal((RunStatus.TimeLimit, Fixtures.PathCost), (result.Status, result.Cost));
        Assert.True(result.SolveMs >= 300);
        Assert.Equal(kept, result.Counters["process"] == Run("none").Counters["process"]);
    }

    [Theory]
    [InlineData("leave-thread", false)]
    [InlineData("leave-sleeper", false)]
    [InlineData("leave-task", false)]
    [InlineData("leave-timer", false)]
    [InlineData("leave-listener", true)]
    [InlineData("many-bounds", true)]
    public void A_child_is_kept_only_if_nothing_of_its_run_can_run_on(string fault, bool kept)
    {
        Fixtures.RequireLinux();
        var process = Run("none").Counters["process"];
        var result = Run(fault, scale: 1000);
        Assert.Equal((RunStatus.Feasible, process), (result.Status, result.Counters["process"]));
        Assert.Equal((kept, kept), (Fixtures.IsAlive(process), !result.Log.Contains("left a thread", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_plugin_can_name_a_culture_and_otherwise_has_the_invariant_one() => Assert.Equal("1.234,5 1234.5 é\n", Run("culture").Log);

    [Fact]
    public void A_report_counts_at_cancellation_but_not_after_the_grace()
    {
        var result = Run("late", seconds: 0.1);
        Assert.Equal(1, result.Bound);
        Assert.Matches("^A bound or a proof came [0-9.]+m?s after the time limit", result.Message);
    }

    [Fact]
    public void A_flood_is_capped_keeps_both_ends_and_stays_out_of_the_next_run()
    {
        var flooded = Run("flood");
        Assert.Equal(RunStatus.Feasible, flooded.Status);
        Assert.InRange(flooded.Log.Length, 1000, 70_000);
        Assert.StartsWith("first words", flooded.Log);
        Assert.EndsWith("last words\n", flooded.Log);

        var next = Run("none");
        Assert.Equal(("", flooded.Counters["process"]), (next.Log, next.Counters["process"]));
    }

    [Fact]
    public void The_seed_alone_decides_the_random_numbers()
    {
        var trees = Enumerable.Range(0, 6).Select(i => string.Join(' ', Run("seeded", tree: false, seed: i % 3).Tree)).ToList();
        Assert.Equal(trees[..3], trees[3..]);
        Assert.Equal(3, trees.Distinct().Count());
    }

    [Fact]
    public void Reports_from_many_threads_are_thinned_to_200_rising_steps()
    {
        var result = Run("many-bounds", scale: 1000);
        Assert.InRange(result.Progress.Count, 3, 200);
        Assert.Equal((41_000, null), (result.Progress[0].Cost, result.Progress[0].Bound));
        Assert.Equal(29_999, result.Progress[^1].Bound);
        Assert.Equal(result.Progress.OrderBy(step => step.Ms).ThenBy(step => step.Bound), result.Progress);
    }

    [Fact]
    public void What_a_solver_started_dies_with_its_run()
    {
        Fixtures.RequireLinux();
        var grandchild = Run("grandchild", seconds: 0.3).Counters["grandchild"];
        Fixtures.Eventually(() => !Fixtures.IsAlive(grandchild), "the grandchild to die");
    }

    [Fact]
    public void The_peak_of_one_run_does_not_count_in_the_next()
    {
        Fixtures.RequireLinux();
        var big = new Instance[] { Solvers.Drawn.Uniform(2500, 2, 1), Fixtures.Hub() }.Select(instance =>
            pool.Run(
                Fixtures.FaultyDll, new RunOrder(Problem.Of(instance), new Dictionary<string, string>(), 1, RunLimits.Default),
                CancellationToken.None)).ToList();
        Assert.Equal(big[0].Counters["process"], big[1].Counters["process"]);
        Assert.True(big[1].PeakMb < big[0].PeakMb - 30, $"{big[0].PeakMb} MB, then {big[1].PeakMb} MB");
    }

    private RunResult Run(string fault, bool tree = true, double seconds = 60, int seed = 1, long scale = 1)
    {
        var parameters = new Dictionary<string, string> { ["fault"] = fault, ["tree"] = $"{tree}" };
        var order =
            new RunOrder(Problem.Of(Fixtures.Hub(scale: scale)), parameters, seed, new RunLimits(TimeSpan.FromSeconds(seconds), 200, 1));
        return pool.Run(Fixtures.FaultyDll, order, TestContext.Current.CancellationToken);
    }
}
