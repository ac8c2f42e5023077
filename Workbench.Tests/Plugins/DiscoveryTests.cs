using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Workbench.Host.Plugins;

namespace Workbench.Tests.Plugins;

public sealed class DiscoveryTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly byte[] moody = File.ReadAllBytes(Fixtures.MoodyDll);
    private readonly byte[] faulty = File.ReadAllBytes(Fixtures.FaultyDll);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Files_that_cannot_be_used_are_listed_with_the_reason_and_stop_nothing()
    {
        folder.Write("plugins/Text.dll", "not a program");
        folder.Write("plugins/Half.dll", moody[..(moody.Length / 2)]);
        folder.Write("plugins/Library.dll", File.ReadAllBytes(typeof(Newtonsoft.Json.JsonConvert).Assembly.Location));
        folder.Write("plugins/NoSolver.dll", File.ReadAllBytes(typeof(Workbench.Toolkit.SplitMix).Assembly.Location));
        folder.Write("plugins/Future.dll", ForContract2(moody));
        folder.Write("plugins/Throws.dll", moody);
        folder.Write("plugins/Exits.dll", moody);
        folder.Write("plugins/Broken/solver.json", "{\n\"name\": oops }");
        folder.Write("plugins/Fine/Fine.dll", moody);
        folder.Write("plugins/Faulty.dll", faulty);

        var found = Catalog().Scan().ToDictionary(plugin => plugin.Name);

        Assert.Contains("not a .NET assembly", found["Text"].Error);
        Assert.Contains("partly copied", found["Half"].Error);
        Assert.Contains("not a plugin", found["Library"].Error);
        Assert.Contains("no public class in it implements ISolver", found["NoSolver"].Error);
        Assert.Contains("newer contract 2.0.0", found["Future"].Error);
        Assert.Contains("no licence server", found["Throws"].Error);
        Assert.Contains("exited with code 7", found["Exits"].Error);
        Assert.Contains("line 2", found["Broken"].Error);
        Assert.Contains("unoptimised", Assert.Single(found["fine"].Warnings));
        Assert.Empty(found["faulty"].Warnings);
        Assert.Equal(["faulty", "fine"], found.Values.Where(plugin => plugin.IsUsable).Select(plugin => plugin.Name).Order());
    }

    [Fact]
    public void A_constructor_that_hangs_is_given_up_on()
    {
        folder.Write("plugins/Hangs.dll", moody);
        var catalog = new PluginCatalog([new PluginFolder(folder.PathOf("plugins"), false)]) { LoadTimeout = TimeSpan.FromSeconds(1) };
        Assert.Contains("did not load within 1s", Assert.Throws<InputException>(() => catalog.Find("hangs")).Message);
    }

    [Fact]
    public void The_users_plugin_wins_over_the_bundled_one_and_both_are_told()
    {
        var mine = folder.Write("plugins/Greedy.dll", moody);
        var rows = WorkbenchProcess.Run(folder.Root, "solvers", "--format", "json").Rows;

        var greedy = rows.FindAll(row => row.GetProperty("name").GetString() == "greedy");
        Assert.Equal(
            [(false, "warning"), (true, "hidden")],
            greedy.Select(row => (row.GetProperty("bundled").GetBoolean(), row.GetProperty("status").GetString())));
        Assert.Contains($"{mine} has the same name", greedy[1].GetProperty("message").GetString());
        Assert.All(rows.Except(greedy), row => Assert.Equal("ok", row.GetProperty("status").GetString()));
        Assert.Equal(11, rows.Count);
    }

    [Fact]
    public void A_version_follows_the_files_that_are_loaded_and_nothing_else()
    {
        string Version() => Catalog().Scan().Single(plugin => plugin.Name == "faulty").Version;
        folder.Write("plugins/Faulty/Faulty.dll", faulty);
        var first = Version();

        folder.Write("plugins/Faulty/Faulty.pdb", "symbols");
        folder.Write("plugins/Faulty/Faulty.xml", "docs");
        Assert.Equal(first, Version());

        folder.Write("plugins/Faulty/libnative.so", "a dependency");
        Assert.NotEqual(first, Version());

        Directory.Delete(folder.PathOf("plugins"), recursive: true);
        folder.Write("plugins/Faulty.dll", faulty);
        folder.Write("plugins/Unrelated.dll", "another file");
        Assert.Equal(first, Version());
    }

    [Fact]
    public void A_lone_DLL_takes_along_the_dependencies_beside_it()
    {
        Folders.Copy(
            Path.Join(AppContext.BaseDirectory, "plugins", "Greedy"), ["Greedy.dll", "Workbench.Toolkit.dll"], folder.PathOf("plugins"));
        folder.Write("plugins/Faulty.dll", faulty);
        Assert.Equal(["Greedy.dll", "Workbench.Toolkit.dll"], Catalog().Find("greedy").Files.Files);
    }

    [Fact]
    public void A_snapshot_outlives_its_source_and_is_mended_when_queued_again()
    {
        var source = folder.Write("plugins/Faulty.dll", faulty);
        var (plugin, snapshots) = (Catalog().Find("faulty"), new Snapshots(folder.PathOf("snapshots")));
        snapshots.Keep(plugin);
        File.WriteAllText(snapshots.Verified(plugin.Version, "Faulty.dll").MainPath, "damaged");
        Assert.Null(snapshots.Verified(plugin.Version, "Faulty.dll"));

        File.WriteAllBytes(source, moody);
        Assert.Contains("changed while", Assert.Throws<InputException>(() => snapshots.Keep(plugin)).Message);

        File.WriteAllBytes(source, faulty);
        snapshots.Keep(plugin);
        File.Delete(source);
        Assert.Equal(faulty, File.ReadAllBytes(snapshots.Verified(plugin.Version, "Faulty.dll").MainPath));
    }

    [Theory]
    [InlineData("""{ "kind": "exact", "input": "edges", "command": ["x"] }""", "\"name\" must be")]
    [InlineData("""{ "name": "a b", "kind": "exact", "input": "edges", "command": ["x"] }""", "cannot name a solver")]
    [InlineData("""{ "name": "a", "kind": "exakt", "input": "edges", "command": ["x"] }""", "Did you mean 'exact'?")]
    [InlineData("""{ "name": "a", "kind": "exact", "input": "edges", "command": "x -v" }""", "a list of words")]
    [InlineData("""{ "name": "a", "kind": "exact", "input": "edges", "command": ["x"], "parameters": { "p": null } }""", "needs a default")]
    [InlineData("""{ "name": "a", "kind": "exact", "input": "edges", "command": ["x"], "parameters": { "seed": 1 } }""", "another name")]
    [InlineData("[]", "one object")]
    public void A_wrong_manifest_says_what_to_mend(string json, string message)
    {
        folder.Write("plugins/a/solver.json", json);
        Assert.Contains(message, Assert.Single(Catalog().Scan()).Error);
    }

    /// <summary>The same plugin as if it had been built against version 2 of the contract.</summary>
    private static byte[] ForContract2(byte[] plugin)
    {
        using var image = new PEReader(new MemoryStream(plugin));
        var metadata = image.GetMetadataReader();
        var contract =
            metadata.AssemblyReferences.Single(r => metadata.GetString(metadata.GetAssemblyReference(r).Name) == "Workbench.Abstractions");
        var row = metadata.GetTableMetadataOffset(
            TableIndex.AssemblyRef) + ((MetadataTokens.GetRowNumber(contract) - 1) * metadata.GetTableRowSize(TableIndex.AssemblyRef));
        byte[] patched = [.. plugin];
        (patched[image.PEHeaders.MetadataStartOffset + row], patched[image.PEHeaders.MetadataStartOffset + row + 2]) = (2, 0);
        return patched;
    }

    private PluginCatalog Catalog() => new([new PluginFolder(folder.PathOf("plugins"), Bundled: false)]);
}
