using System.Runtime.Versioning;
using Workbench.Host.Plugins;

namespace Workbench.Tests.Plugins;

/// <summary>A version stands for all of a program's code, and for the same code on every system.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class VersionTests : IDisposable
{
    private const UnixFileMode Plain = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly ScratchFolder folder = new();

    public VersionTests() => Fixtures.RequireLinux();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(""" "sh", "ROOT/far/solve.py" """, "", "ROOT/far/solve.py, which is outside its folder: an edit")]
    [InlineData(""" "../../far/solve.py" """, "", "../../far/solve.py, which is outside its folder, and a run sees only")]
    [InlineData(""" "java", "-cp", ".:ROOT/far", "Main" """, "", "ROOT/far, which")]
    [InlineData(""" "sh", "-c", "exec python3 'ROOT/far/solve.py' {seed}" """, "", "ROOT/far/solve.py, which")]
    [InlineData(""" "sh", "own.sh", "--model=ROOT/far/notes.txt" """, "", "ROOT/far/notes.txt, which")]
    [InlineData(""" "sh", "./own.sh" """, "python3 'ROOT/far/solve.py'", "ROOT/far/solve.py, which")]
    [InlineData(""" "/bin/sh", "own.sh", "{input}" """, "# ROOT/far/solve.py\n/usr/bin/env date >> ROOT/far/notes.txt 2>/dev/null", null)]
    [InlineData(""" "ROOT/far/python3.12", "own.sh", "/tmp" """, "", null)]
    public void Code_outside_its_folder_gets_a_warning(string command, string script, string? warning)
    {
        Array.ForEach(["far/solve.py", "far/notes.txt", "far/python3.12"], file => folder.Write(file, ""));
        folder.Write("plugins/mine/own.sh", script.Replace("ROOT", folder.Root));
        var warnings = Load(command.Replace("ROOT", folder.Root)).Warnings;
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning.Replace("ROOT", folder.Root), text));
    }

    [Fact]
    public void A_link_in_its_folder_is_versioned_by_what_it_leads_to()
    {
        Load("\"sh\", \"link.sh\"");
        File.CreateSymbolicLink(folder.PathOf("plugins/mine/link.sh"), folder.Write("far.sh", "echo 1"));
        var before = Load("\"sh\", \"link.sh\"");
        folder.Write("far.sh", "echo 2");
        Assert.Empty(before.Warnings);
        Assert.NotEqual(before.Version, Load("\"sh\", \"link.sh\"").Version);
    }

    [Theory]
    [InlineData("no telling what this is", true)]
    [InlineData("#!/bin/sh", false)]
    public void A_snapshot_keeps_its_version_where_no_file_is_marked_as_executable(string program, bool hasList)
    {
        File.SetUnixFileMode(folder.Write("plugins/mine/solve", program), Plain | UnixFileMode.UserExecute);
        var (plugin, home, away) = (Load("\"./solve\""), new Snapshots(folder.PathOf("home")), new Snapshots(folder.PathOf("away")));
        home.Keep(plugin);
        var copy = home.Verified(plugin.Version, "solver.json");
        File.SetUnixFileMode(Path.Join(copy.Folder, "solve"), Plain);
        if (!hasList)
        {
            File.Delete(copy.Folder + ".executables");
        }

        var archive = SnapshotArchive.Pack(copy, home.Executables(copy, plugin.Version));
        Assert.Equal(["solve"], SnapshotArchive.Unpack(archive, away, plugin.Version, "solver.json").Executables());
        Assert.Equal(["solve"], home.Verified(plugin.Version, "solver.json").Executables());
        File.AppendAllText(Path.Join(copy.Folder, "solve"), "edited");
        Assert.Null(home.Verified(plugin.Version, "solver.json"));
    }

    [Fact]
    public void A_program_has_the_version_that_the_first_release_gave_it()
    {
        File.SetUnixFileMode(folder.Write("plugins/mine/solve", "#!/bin/sh"), Plain | UnixFileMode.UserExecute);
        Assert.Equal("e9ce7b0cf5fc", Load("\"./solve\"").Version);
    }

    private Plugin Load(string command)
    {
        folder.Write("plugins/mine/solver.json", $$"""{"name":"mine","kind":"heuristic","input":"matrix","command":[{{command}}]}""");
        return new PluginCatalog([new PluginFolder(folder.PathOf("plugins"), Bundled: false)]).Find("mine");
    }
}
