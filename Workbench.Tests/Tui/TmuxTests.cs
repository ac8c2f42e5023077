using Workbench.Tests.Scheduling;

namespace Workbench.Tests.Tui;

/// <summary>The real executable in a real terminal, on a tmux server of the test's own.</summary>
public sealed class TmuxTests : BatchTest
{
    private static readonly bool HasTmux = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Join(folder, "tmux")));

    [Fact]
    public void A_batch_is_queued_by_keys_and_every_way_out_leaves_things_in_order()
    {
        Fixtures.RequireLinux();
        Assert.SkipUnless(HasTmux, "tmux is not installed.");
        Tmux(
            "new-session",
            "-d",
            "-x",
            "80",
            "-y",
            "24",
            "env",
            "-u",
            HeadlessUi.DriverSwitch,
            $"UI={WorkbenchProcess.Executable}",
            "sh");
        try
        {
            Keys(
                "stty -g > before; \"$UI\" --db \"$PWD/db/workbench.db\"; echo exit $?; stty -g | cmp - before && echo same' 'modes",
                "Enter");
            Sees("Welcome to Workbench");
            Keys("2");
            Sees("faulty");
            Keys("Space", "Tab", "Enter", "wait", "Enter", "BTab", "BTab", "Down", "Enter", "1h", "Enter", "r");
            Sees("faulty:fault=wait");
            Tmux("resize-window", "-x", "130", "-y", "40");
            Sees(new string('·', 40));

            // A child that is just being started still shows the UI's command line.
            List<long> ui = [];
            Fixtures.Eventually(() => (ui = Ui()).Count == 1, "the UI alone");
            using (var kill = new WorkbenchProcess(Test.Folder.Root, ["-c", $"kill -TERM {ui[0]}"], program: "sh"))
            {
                kill.Wait().Succeeded();
            }

            Sees("exit 143\nsame modes");
            Assert.Equal("0 1 0", Tmux("display-message", "-p", "#{alternate_on} #{cursor_flag} #{mouse_any_flag}").Trim());
            Assert.Equal(["paused"], Column("SELECT state FROM batches"));

            Keys("exec \"$UI\" --db \"$PWD/db/workbench.db\"", "Enter");
            Sees("Go on where you left off?");
            Keys("Enter");
            WaitFor("status = 'running'");
        }
        finally
        {
            Tmux("kill-server");
        }

        Fixtures.Eventually(() => Ui().Count == 0, "the UI to end with its terminal");
        Assert.Equal(["paused"], Column("SELECT state FROM batches"));
    }

    private List<long> Ui() => Fixtures.ProcessesNaming($"--db\0{Test.Database.Path}\0");

    private void Keys(params string[] keys) => Tmux(["send-keys", .. keys]);

    private void Sees(string text) => Fixtures.Eventually(() => Shows(text), text);

    private bool Shows(string text)
    {
        // Each look starts a process.
        Thread.Sleep(200);
        return Tmux("capture-pane", "-p").Contains(text, StringComparison.Ordinal);
    }

    private string Tmux(params string[] args)
    {
        using var tmux = new WorkbenchProcess(
            Test.Folder.Root, ["-u", "-f", "/dev/null", "-S", Test.Folder.PathOf("tmux"), .. args], program: "tmux");
        return tmux.Wait().Succeeded().Output;
    }
}
