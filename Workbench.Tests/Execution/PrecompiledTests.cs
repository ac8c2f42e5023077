using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Planning;

namespace Workbench.Tests.Execution;

public sealed class PrecompiledTests
{
    [Fact]
    public void A_compiled_copy_stands_in_only_for_the_very_files_that_it_was_made_from()
    {
        using var folder = new ScratchFolder();
        var (plugin, copy) = (folder.Write("plugins/Mine/Mine.dll", "one"), folder.Write("compiled/Mine/Mine.dll", "native"));
        string Chosen() => Precompiled.InPlaceOf(plugin, folder.PathOf("compiled"));
        folder.Write("compiled/Mine/Mine.dll.source", "one");
        Assert.Equal(copy, Chosen());

        folder.Write("plugins/Mine/Library.dll", "two");
        Assert.Equal(plugin, Chosen());
        folder.Write("compiled/Mine/Library.dll.source", "too");
        Assert.Equal(plugin, Chosen());
    }

    [Fact]
    public async Task A_child_with_a_head_start_goes_once_to_whoever_wants_that_plugin_and_limit()
    {
        var (plugin, memoryMb) = (Path.Join(AppContext.BaseDirectory, "plugins", "Gosper", "Gosper.dll"), RunLimits.Default.MemoryMb);
        HeadStart.Begin(plugin);
        Assert.Null(HeadStart.Claim(Fixtures.MoodyDll, memoryMb));
        Assert.Null(HeadStart.Claim(plugin, memoryMb / 2));
        using var child = await HeadStart.Claim(plugin, memoryMb);
        Assert.Null(HeadStart.Claim(plugin, memoryMb));

        var order = new RunOrder(Problem.Of(Fixtures.Hub()), new Dictionary<string, string>(), 1, RunLimits.Default);
        var result = child.Run(order, TestContext.Current.CancellationToken);
        Assert.Equal((RunStatus.Optimal, 23), (result.Status, result.Cost));
    }
}
