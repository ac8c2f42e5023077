using System.Runtime.InteropServices;
using Workbench.Host.Execution.Platforms;

namespace Workbench.Tests.Scheduling;

public sealed class MemoryTests
{
    [Fact]
    public void A_queue_connection_caches_little()
    {
        using var folder = new ScratchFolder();
        using var storage = Host.Scheduling.LocalQueueFile.Create(folder.PathOf("queue"));
        using var connection = storage.CreateAndOpenConnection();
        Assert.InRange(connection.Database.ExecuteScalar<int>("PRAGMA cache_size"), -256, -1);
    }

    [Fact]
    public void Native_memory_that_lies_free_between_blocks_in_use_goes_back_to_the_system()
    {
        Fixtures.RequireLinux();
        const int Block = 64 << 10;
        var blocks = Enumerable.Range(0, 200).Select(_ => Marshal.AllocHGlobal(Block)).ToList();
        blocks.ForEach(block => Marshal.WriteByte(block, Block / 2, 1));
        var (freed, kept) = (blocks.Where((_, i) => i % 2 == 0).ToList(), blocks.Where((_, i) => i % 2 == 1).ToList());
        freed.ForEach(Marshal.FreeHGlobal);

        Platform.Current.ReturnFreeMemory();

        // The top bit of a page's entry says that it is in memory.
        using var pages = File.OpenHandle("/proc/self/pagemap", FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var entry = new byte[sizeof(long)];
        bool IsResident(nint block) =>
            RandomAccess.Read(pages, entry, (block + (Block / 2)) / Environment.SystemPageSize * sizeof(long)) > 0 && entry[^1] >= 0x80;
        Assert.True(freed.Count(IsResident) < kept.Count(IsResident) / 2);
        kept.ForEach(Marshal.FreeHGlobal);
    }
}
