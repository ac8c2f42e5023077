using System.Diagnostics;

namespace Workbench.Tests.Scheduling;

public sealed class RecoveryTests : BatchTest
{
    [Fact]
    public void After_kill_9_at_random_moments_each_run_has_one_result()
    {
        Fixtures.RequireLinux();
        var random = new Random(1);
        Run("run --group hub --solver faulty:sleep=20 --seeds 200 --detach").Succeeded();
        for (var kill = 0; kill < 4; kill++)
        {
            var (before, server) = (Count("status = 'feasible'"), Start("worker --workers 2"));
            WaitFor("status = 'feasible'", Math.Min(200, before + 1));
            Thread.Sleep(random.Next(300));
            server.Process.Kill();
            server.Wait();
            Fixtures.Eventually(() => Fixtures.ProcessesNaming(Test.Folder.Root).Count == 0, "the children to follow their host");
        }

        Run("worker --until-idle").Succeeded();
        AssertEachRunHasOneResult(200);
    }

    [Fact]
    public void No_child_or_grandchild_outlives_a_killed_host()
    {
        Variables["IDS"] = Test.Folder.PathOf("ids");
        Fixtures.WriteProgram(Test.Folder, "daemon", """(setsid sleep 600 & echo $! $$ $PPID > "$IDS.new"); mv "$IDS.new" "$IDS"; trap '' TERM; sleep 600""");
        var host = Start("run --group hub --solver daemon faulty:fault=loop --time-limit 10m --workers 2");
        Fixtures.Eventually(() => File.Exists(Variables["IDS"]), "the program to start");
        WaitFor("status = 'running' AND cost = 41");
        List<long> family =
            [.. File.ReadAllText(Variables["IDS"]).Split(' ').Select(long.Parse), .. Fixtures.ProcessesNaming(Test.Folder.Root)];
        Assert.Equal(4, family.Distinct().Count(Fixtures.IsAlive));

        host.Process.Kill();
        Fixtures.Eventually(() => !family.Exists(Fixtures.IsAlive), "the whole family to die");
    }

    [Fact]
    public void A_shutdown_that_signals_every_process_records_neither_a_proof_nor_a_crash()
    {
        Variables["IDS"] = Test.Folder.PathOf("ids");
        Fixtures.WriteProgram(
            Test.Folder,
            "polite",
            """trap 'exit 0' TERM; echo $PPID $$ > "$IDS"; printf '41\n1 2 1\n2 3 10\n3 4 10\n4 5 10\n5 6 10\n'; sleep 600 & wait""",
            kind: "exact");
        var host = Start("run --group hub --solver polite --time-limit 10m");
        WaitFor("status = 'running' AND cost = 41");

        using var shutdown = Process.Start("sh", ["-c", $"kill $(cat \"$0\"); sleep 0.3; kill {host.Process.Id}", Variables["IDS"]]);

        Assert.Contains("is paused", host.Wait().Error);
        Assert.Equal(1, Count("status = 'queued'"));
    }

    [Fact]
    public void A_scratch_folder_that_cannot_be_made_pauses_the_batch_and_blames_no_solver()
    {
        Fixtures.WriteProgram(Test.Folder, "script", "exit 0");
        Variables["TMPDIR"] = Test.Folder.Write("not a folder", "");
        Assert.Contains("scratch copy cannot be made", Run("run --group hub --solver script").Error);
        Assert.Equal(1, Count("status = 'queued'"));
    }

    [Fact]
    public void Two_runs_and_a_reader_share_a_database_and_the_waiting_one_takes_over()
    {
        using var reader = Test.Database.ConnectReadOnly();
        reader.Execute("BEGIN; SELECT count(*) FROM results");
        var first = Start("run --group hub --solver faulty:sleep=50 --seeds 200 --name first --workers 1");
        WaitFor("status = 'feasible'");
        var second = Start("run --group hub --solver faulty --seeds 30 --name second");
        WaitFor("batch = 'second'");

        first.Interrupt();
        first.Wait();
        second.Wait().Succeeded();
        Assert.Equal(30, Count("batch = 'second' AND status = 'feasible'"));
        Run("resume first --workers 8").Succeeded();

        AssertEachRunHasOneResult(230);
        Assert.Equal(0, reader.Scalar<long>("SELECT count(*) FROM results"));
    }

    [Fact]
    public void A_queue_file_that_is_corrupt_at_the_start_or_ruined_in_use_is_rebuilt()
    {
        Fixtures.RequireLinux();
        var queue = Test.Database.Beside("queue");
        File.WriteAllText(queue, new string('x', 9000));
        var running = Start("run --group hub --solver faulty:sleep=10 --seeds 300 --workers 2");
        WaitFor("status = 'feasible'", 5);

        foreach (var file in (string[])[queue, queue + "-wal"])
        {
            using var damage = Process.Start("sh", ["-c", "head -c 4000000 /dev/zero | tr '\\0' x > \"$0\"", file]);
            damage.WaitForExit();
        }

        WaitFor("status = 'feasible'", 150);
        File.Delete(queue);
        running.Wait().Succeeded();
        AssertEachRunHasOneResult(300);
    }
}
