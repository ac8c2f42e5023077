using Workbench.Host.Execution.Platforms;

namespace Workbench.Host.Execution.Child;

/// <summary>Puts a child's memory into the same state before each run, so that earlier runs change neither its time nor its peak.</summary>
internal sealed class Heap
{
    private const long GrowthWorthReturning = 16 << 20;
    private const int ReadyBytes = 6 << 20;
    private const int ChunkBytes = 32 << 10;

    /// <summary>What the process held after memory was last given back to the system.</summary>
    public long RestingBytes { get; private set; } = Platform.Current.OwnBytes;

    /// <summary>Something large has been let go, which the next <see cref="Tidy"/> should give back.</summary>
    public void Released() => RestingBytes = 0;

    public void Tidy()
    {
        if (Platform.Current.OwnBytes <= RestingBytes + GrowthWorthReturning)
        {
            // The run then allocates in the pages that the last one touched. Fresh pages can double a run of a few milliseconds.
            GC.Collect(1);
            return;
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        for (var touched = 0; touched < ReadyBytes; touched += ChunkBytes)
        {
            Array.Fill(new byte[ChunkBytes], byte.MaxValue);
        }

        GC.Collect(1);
        RestingBytes = Platform.Current.OwnBytes;
    }
}
