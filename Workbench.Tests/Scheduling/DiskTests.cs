namespace Workbench.Tests.Scheduling;

/// <summary>Real file systems that are full or read-only, mounted where only the test's own processes see them.</summary>
public sealed class DiskTests : BatchTest
{
    [Fact]
    public void A_disk_that_fills_stops_the_batch_with_a_message_and_it_goes_on_once_there_is_space()
    {
        var finished = InOwnMounts(
            """
            mount -t tmpfs -o size=3m none small && cp db/workbench.db* small/ || exit
            "$0" run --db small/workbench.db --group hub --solver faulty --seeds 400; echo "exit $?"
            mount -o remount,size=100m small
            "$0" resume batch-1 --db small/workbench.db >/dev/null && "$0" sql 'SELECT count(*) AS n FROM solution_edges' --db small/workbench.db --format csv
            """);
        Assert.Equal("exit 1\nn\n2000\n", finished.Output);
        Assert.Matches("error: .*small/workbench.db.*(full|space)", finished.Error);
        Assert.DoesNotContain("   at ", finished.Error);
    }

    [Fact]
    public void A_read_only_folder_gets_a_message()
    {
        var finished = InOwnMounts(
            """
            mount -t tmpfs none small && cp db/workbench.db* small/ && mount -o remount,ro small || exit
            "$0" run --db small/workbench.db --group hub --solver faulty; echo "exit $?"
            "$0" groups --db small/new.db; echo "exit $?"
            """);
        Assert.Equal("exit 1\nexit 1\n", finished.Output);
        Assert.All(finished.Error.Trim().Split('\n'), line => Assert.Matches("^error: .*small/.*writable", line));
    }

    private Finished InOwnMounts(string script)
    {
        Fixtures.RequireLinux();
        Directory.CreateDirectory(Test.Folder.PathOf("small"));
        Test.Db.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
        Finished Shell(string text)
        {
            using var shell = new WorkbenchProcess(
                Test.Folder.Root, ["-c", "unshare -rm sh -c \"$1\" \"$0\"", WorkbenchProcess.Executable, text], program: "sh");
            return shell.Wait();
        }

        Assert.SkipUnless(
            Shell("mount -t tmpfs none small").ExitCode == 0, "This system does not let a test mount a file system of its own.");
        return Shell(script);
    }
}
