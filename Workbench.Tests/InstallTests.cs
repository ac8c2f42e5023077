using System.IO.Compression;

namespace Workbench.Tests;

public sealed class InstallTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose()
    {
        // Git makes its objects read-only, which Windows will not delete.
        Array.ForEach(
            Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories), file => File.SetAttributes(file, FileAttributes.Normal));
        folder.Dispose();
    }

    [Fact]
    public void A_tool_packed_from_a_clone_runs_the_demo_in_an_empty_folder_with_the_same_solver_versions()
    {
        Assert.SkipUnless(
            Environment.GetEnvironmentVariable("WORKBENCH_TEST_INSTALL") == "1",
            "Set WORKBENCH_TEST_INSTALL=1 to pack and install the last commit.");
        Run("git", "", "clone", "-q", new Uri(Fixtures.Repository).AbsoluteUri, "clone");
        Run("dotnet", "clone", "pack", "-o", folder.PathOf("packages"), "-p:RunAnalyzers=false");
        Run("dotnet", "", "tool", "install", "Workbench.Tool", "--tool-path", "tools", "--source", folder.PathOf("packages"));
        Directory.Move(folder.PathOf("clone"), folder.PathOf("out of reach"));
        var tool = folder.PathOf(Path.Join("tools", Path.GetFileName(WorkbenchProcess.Executable)));

        var demo = Run(tool, "empty", "demo", "--format", "json");

        Assert.EndsWith("Open the terminal UI with: workbench\n", demo.Error);
        Assert.All(demo.Rows, row => Assert.True(row.GetProperty("points").GetDouble() > 400, row.ToString()));
        Assert.Equal(
            WorkbenchProcess.Run(folder.Root, "solvers", "--format", "json")
                .Rows.Select(row => $"{row.GetProperty("name")}@{row.GetProperty("version")}").Order(),
            demo.Rows.Select(row => $"{row.GetProperty("solver")}@{row.GetProperty("solver_version")}").Order());

        Run(tool, "empty", "new-solver", "mine");
        Assert.True(File.Exists(folder.PathOf("empty/mine/lib/Workbench.Abstractions.xml")));
        using var contract = ZipFile.OpenRead(Directory.GetFiles(folder.PathOf("packages"), "Workbench.Abstractions.*.nupkg").Single());
        using var manifest = new StreamReader(contract.GetEntry("Workbench.Abstractions.nuspec").Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd());
    }

    private Finished Run(string program, string where, params string[] args)
    {
        using var process = new WorkbenchProcess(Directory.CreateDirectory(folder.PathOf(where)).FullName, args, program: program);
        var finished = process.Wait(TimeSpan.FromMinutes(8));
        Assert.True(finished.ExitCode == 0, $"{program} {string.Join(' ', args)}:\n{finished.Output}{finished.Error}");
        return finished;
    }
}
