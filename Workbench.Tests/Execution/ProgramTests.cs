using Workbench.Data;

namespace Workbench.Tests.Execution;

public sealed class ProgramTests : ProgramTest
{
    [Theory]
    [InlineData("heuristic", Path41, 0, RunStatus.Feasible, 41L)]
    [InlineData("heuristic", Path41 + Best23, 0, RunStatus.Feasible, 23L)]
    [InlineData("heuristic", Best23 + Path41, 0, RunStatus.Feasible, 41L)]
    [InlineData("heuristic", Path41 + @"23\n1 2 1\n", 0, RunStatus.Feasible, 41L)]
    [InlineData("heuristic", @"bound 22.2\n" + Best23, 0, RunStatus.Optimal, 23L)]
    [InlineData("heuristic", @"\r\n23\r\n1 2 1\r\n1 3 1\r\n1  4\t1\r\n4 5 10\r\n5 6 10", 0, RunStatus.Feasible, 23L)]
    [InlineData("heuristic", @"-1\n", 0, RunStatus.NoSolution, null)]
    [InlineData("exact", "", 0, RunStatus.NoSolution, null)]
    [InlineData("exact", Best23, 0, RunStatus.Optimal, 23L)]
    [InlineData("exact", Best23, 3, RunStatus.Crashed, 23L)]
    [InlineData("exact", Path41 + @"23\n1 2 1\n", 0, RunStatus.Feasible, 41L)]
    [InlineData("exact", Best23 + Path41, 0, RunStatus.Invalid, 41L)]
    [InlineData("exact", @"-1\n", 0, RunStatus.Infeasible, null)]
    [InlineData("exact", @"-1\n", 1, RunStatus.Crashed, null)]
    public void The_last_whole_answer_and_the_exit_code_decide(string kind, string output, int exitCode, RunStatus status, long? cost)
    {
        var result = Run($"printf -- '{output}'; exit {exitCode}", kind);
        Assert.Equal((status, cost), (result.Status, result.Cost));
        Assert.Equal(cost, result.Progress.Min(step => step.Cost));
    }

    [Theory]
    [InlineData(@"23\n", "the cost 23 and then 0 of the 5 lines")]
    [InlineData(@"23\n0 1 1\n", "Line 2 of its output, '0 1 1': it names vertex 0")]
    [InlineData(@"Generation 1: best 40\n" + Path41, "Line 1 of its output, 'Generation 1: best 40'")]
    [InlineData(@"40\n1 2 1\n2 3 10\n3 4 10\n4 5 10\n5 6 10\n", "states the cost 40, but its edges add up to 41")]
    [InlineData(@"41\n1 2 7\n", "the edge 1-2 costs 1, not 7")]
    [InlineData(@"5\n1 2 1\n1 3 1\n1 4 1\n1 5 1\n1 6 1\n", "degree 5, over its limit of 3")]
    [InlineData(Path41 + @"1 3 1\n", "belongs to none")]
    public void Wrong_output_is_invalid_and_says_why(string output, string message)
    {
        var result = Run($"printf '{output}'", "exact");
        Assert.Equal(RunStatus.Invalid, result.Status);
        Assert.Contains(message, result.Message);
    }

    [Fact]
    public void It_is_told_of_the_limit_by_SIGTERM_and_an_exact_answer_then_proves_nothing()
    {
        var result = Run($"printf '{Path41}'; trap 'echo told >&2; exit 0' TERM; sleep 600", "exact", seconds: 1.5);
        Assert.Equal((RunStatus.TimeLimit, 41, null), (result.Status, result.Cost, result.Bound));
        Assert.Contains("told", result.Log);
    }

    [Fact]
    public void One_that_ignores_SIGTERM_is_killed_with_all_that_it_started()
    {
        var result = Run("trap '' TERM; setsid sleep 600 & echo $! >&2; wait", seconds: 1);
        Assert.Equal(RunStatus.TimeLimit, result.Status);
        Fixtures.Eventually(() => !Fixtures.IsAlive(long.Parse(result.Log, null)), "the grandchild to die");
    }

    [Fact]
    public void What_it_leaves_running_does_not_hold_the_run_open() =>
        Assert.Equal(RunStatus.Feasible, Run($"sleep 600 & printf '{Path41}'").Status);

    [Fact]
    public void Its_memory_is_limited() => Assert.Equal(RunStatus.MemoryLimit, Run("head -c 2000000000 /dev/zero | tail").Status);

    [Fact]
    public void It_gets_its_arguments_as_text_scaled_costs_and_a_fresh_copy_of_its_folder()
    {
        const string Script = """ls >&2; touch litter; echo "$1|$2|$3" >&2; head -2 >&2""";
        for (var run = 0; run < 2; run++)
        {
            var log = Run(Script, instance: Fixtures.Hub(scale: 125, decimals: 2), note: "$(id); {seed} *").Log;
            Assert.Equal("solve.sh\nsolver.json\n7|60|$(id); {seed} *\n6 3\n0 125 125 125 125 125\n", log);
        }
    }

    [Fact]
    public void An_instance_that_its_format_cannot_hold_is_skipped()
    {
        var result = Run("exit 1", instance: Fixtures.Hub().WithLimits([3, 2, 2, 2, 2, 2]));
        Assert.Equal(RunStatus.Skipped, result.Status);
        Assert.Contains("one limit for all vertices", result.Message);
    }

    [Fact]
    public void It_can_have_its_input_as_a_file_and_its_files_go_with_its_run()
    {
        var log = Run("""head -1 "$4" >&2; mktemp >&2; echo "$4" >&2""", more: ", \"{input}\"").Log.Split('\n');
        Assert.Equal("6 3", log[0]);
        Assert.All(log[1..3], path => Assert.False(File.Exists(path) || !Path.IsPathRooted(path), path));
    }
}
