using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Execution.Platforms;

namespace Workbench.Tests.Execution;

/// <summary>A program is charged for what it used, and for nothing else.</summary>
public sealed class MeasuringTests : ProgramTest
{
    [Theory]
    [InlineData("pass", RunStatus.NoSolution)]
    [InlineData("table[::4096] = bytes(len(table) // 4096)", RunStatus.MemoryLimit)]
    public void Memory_that_forks_share_counts_once_until_they_write_to_it(string work, RunStatus status)
    {
        var result = RunPython(
            $"""
            table = bytearray(b"x") * (45 << 20)
            for _ in range(3):
                if os.fork() == 0:
                    {work}
                    time.sleep({(status == RunStatus.MemoryLimit ? 50 : 0.7)})
                    os._exit(0)
            for _ in range(3):
                os.wait()
            """);
        Assert.Equal(status, result.Status);
        Assert.InRange(result.PeakMb.Value, 45, status == RunStatus.MemoryLimit ? 220 : 80);
    }

    [Fact]
    public void A_process_between_vfork_and_exec_holds_no_memory()
    {
        // Opening the pipe keeps the new process there until something writes to it.
        var result = RunPython(
            """
            os.mkfifo("pipe")
            os.system("(sleep 1; : > pipe) &")
            table = b"x" * (70 << 20)
            os.posix_spawn("/bin/true", ["true"], {}, file_actions=[(os.POSIX_SPAWN_OPEN, 9, "pipe", os.O_RDONLY, 0)])
            time.sleep(0.2)
            """);
        Assert.Equal(RunStatus.NoSolution, result.Status);
        Assert.InRange(result.PeakMb.Value, 70, 100);
    }

    [Theory]
    [InlineData("sh -c 'BURN; echo bound 1; sleep 600'; echo -1")]
    [InlineData("trap '' TERM; sh -c 'BURN; echo bound 1; sleep 600'; echo -1")]
    [InlineData("(sh -c 'BURN' &) | cat; echo bound 1; sleep 600")]
    public void Processor_time_behind_a_wrapper_counts_at_the_time_limit(string script)
    {
        var result = RunUntilBound(script.Replace("BURN", Burn));
        Assert.Equal(RunStatus.TimeLimit, result.Status);
        Assert.InRange(result.CpuMs.Value, 95, 190);
    }

    [Fact]
    public void The_program_behind_a_wrapper_outlives_it_and_a_late_answer_says_how_late()
    {
        Folder.Write("plugins/script/inner.sh", $"trap \"sleep 0.2; printf '{Path41}'; exit\" TERM; sleep 600 & echo bound 1; wait");
        var result = RunUntilBound("sh inner.sh; exit 1");
        Assert.Equal((RunStatus.TimeLimit, null), (result.Status, result.Cost));
        Assert.Matches(@"An answer came ([2-9]\d\dms|1\.\ds) after the time limit, too late to count", result.Message);
    }

    [Fact]
    public void One_thread_gets_one_core_even_if_the_program_takes_more()
    {
        Assert.SkipWhen(Cores.Allowed.Length < 2, "It needs two cores.");

        // Where no core is free and the machine is too busy for it to take two, there is nothing to hold it to.
        var result = Run(
            $"""
            taskset -pc {string.Join(',', Cores.Allowed)} $$ >/dev/null
            for i in 1 2 3 4; do timeout 1 sh -c 'while :; do :; done' & done; wait
            """);
        Assert.InRange(result.CpuMs.Value, 0, (1.3 * result.SolveMs) + 100 * Cores.Allowed.Length);
    }

    [Fact]
    public void No_core_is_leased_twice_and_a_lease_is_all_or_nothing()
    {
        Fixtures.RequireLinux();
        List<CoreLease> first = [];
        Fixtures.Eventually(() => (first = Cores.TryLease(1)).Count == 1, "a free core");
        using var held = first[0];
        var others = Cores.Allowed.SelectMany(_ => Cores.TryLease(1)).ToList();
        others.ForEach(lease => lease.Dispose());
        Assert.Distinct(others.Append(held).Select(lease => lease.Core));
        Assert.Empty(Cores.TryLease(Cores.Allowed.Length));
    }

    [Fact]
    public void Every_physical_core_is_taken_before_a_second_thread_of_any()
    {
        Fixtures.RequireLinux();
        Assert.Equal([1, 2, 0, 4, 3], Cores.InOrder([[0, 3], [1, 4], [2]], current: 4));
    }

    [Theory]
    [InlineData(1000, 1950, 1, "It used 2.0 cores at once where --threads gave it 1, so its time flatters it.")]
    [InlineData(1000, 1950, 2, null)]
    [InlineData(1000, 1100, 1, null)]
    [InlineData(1, 16, 1, null)]
    public void A_run_whose_processor_time_shows_more_cores_is_marked(double solveMs, double cpuMs, int threads, string? message) =>
        Assert.Equal(message, Remarks.OnCores(new RunResult(RunStatus.Feasible) { SolveMs = solveMs, CpuMs = cpuMs + 1 }, threads).Message);

    private RunResult RunPython(string code)
    {
        Assert.SkipUnless(File.Exists("/usr/bin/python3"), "It needs Python.");
        Folder.Write("plugins/script/solve.py", $"import os, time\n{code}\n");
        return Run("exec /usr/bin/python3 -S solve.py");
    }
}
