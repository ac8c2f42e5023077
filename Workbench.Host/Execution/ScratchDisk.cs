using Workbench.Data;

namespace Workbench.Host.Execution;

/// <summary>
/// Sees that no run is blamed for a disk that another has filled. Nothing tells who took the space, so a run that fails while the
/// disk is full is done again with no other beside it.
/// </summary>
internal sealed class ScratchDisk
{
    private const long FullBytes = 1 << 20;
    private const long RoomyBytes = 16 << 20;
    private const int PollMs = 50;

    private readonly object gate = new();
    private int running;
    private int wantingItAlone;

    public static long FreeBytes
    {
        get
        {
            try
            {
                return new DriveInfo(Path.GetTempPath()).AvailableFreeSpace;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                return long.MaxValue;
            }
        }
    }

    /// <param name="attempt">Does the run and removes its files. It calls what it is given now and then meanwhile.</param>
    /// <param name="abandon">Ends the wait for a turn.</param>
    /// <exception cref="PluginLoadException">The disk is full without this run.</exception>
    public RunResult Share(Func<Action, RunResult> attempt, CancellationToken abandon)
    {
        try
        {
            if (InTurn(alone: false, attempt, abandon) is (var first, false))
            {
                return first;
            }
        }
        catch (PluginLoadException error) when (TellsOfFullDisk(error.Message))
        {
            // There was no room even for its copy.
        }

        var freeAfter = 0L;
        RunResult AttemptAndLook(Action look)
        {
            var alone = attempt(look);
            freeAfter = FreeBytes;
            return alone;
        }

        var (result, suspect) = InTurn(alone: true, AttemptAndLook, abandon);
        return !suspect ? result
            : freeAfter >= RoomyBytes ? Remarks.Add(result, "It ran out of disk space, with no other run beside it.")
            : throw new PluginLoadException($"The scratch disk, {Path.GetTempPath()}, is full. Free some space there, or set TMPDIR.");
    }

    private static bool TellsOfFullDisk(string text) => Array.Exists(
        ["No space left on device", "Disk quota exceeded", "not enough space on the disk"],
        words => text.Contains(words, StringComparison.Ordinal));

    /// <summary>Gives the result, and whether a full disk may have spoiled it.</summary>
    private (RunResult Result, bool Suspect) InTurn(bool alone, Func<Action, RunResult> attempt, CancellationToken abandon)
    {
        Count(0, alone ? 1 : 0);
        var entered = false;
        try
        {
            lock (gate)
            {
                while ((alone ? running : wantingItAlone) > 0)
                {
                    abandon.ThrowIfCancellationRequested();
                    Monitor.Wait(gate, PollMs);
                }

                (running, entered) = (running + 1, true);
            }

            var seenFull = false;
            var result = attempt(() => seenFull |= FreeBytes < FullBytes);
            var failed = result.Status is RunStatus.Crashed or RunStatus.Invalid or RunStatus.NoSolution
                || result is { Status: RunStatus.TimeLimit, Tree: null };
            return (result, failed && (seenFull || FreeBytes < FullBytes || TellsOfFullDisk(result.Message + result.Log)));
        }
        finally
        {
            Count(entered ? -1 : 0, alone ? -1 : 0);
        }
    }

    private void Count(int moreRunning, int moreWantingItAlone)
    {
        lock (gate)
        {
            (running, wantingItAlone) = (running + moreRunning, wantingItAlone + moreWantingItAlone);
            Monitor.PulseAll(gate);
        }
    }
}
