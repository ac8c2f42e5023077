using Hangfire;
using Workbench.Data;
using Workbench.Host.Execution.Platforms;

namespace Workbench.Host.Scheduling;

/// <summary>Serves a database's local batches: it starts Hangfire when there is work, feeds it, and stops it when there is none.</summary>
internal static class LocalServer
{
    private const int BusyPeriodMs = 100;
    private const int IdlePeriodMs = 200;
    private const int ProgressPeriodMs = 1000;
    private const int LingerMs = 3000;
    private const int MostRebuilds = 3;

    public static void Serve(Workspace workspace, int? workers, Action<SharedConnection> addRuns, CancellationToken stop)
    {
        using var db = new SharedConnection(workspace.Database, stop);
        using var wake = new AutoResetEvent(false);
        for (var failures = 0; !stop.IsCancellationRequested;)
        {
            db.Write(Backlog.RequeueLocal);
            if (!WaitForWork(db, addRuns, stop))
            {
                break;
            }

            LocalJobs? jobs = null;
            try
            {
                jobs = new LocalJobs(workspace, db, workers, () => wake.Set());
                KeepBusy(jobs, () => addRuns(db), wake, stop);
                failures = 0;
            }
            catch (Exception error) when (error is BackgroundJobClientException or SQLite.SQLiteException or TimeoutException)
            {
                // The queue file is disposable, so the cure for whatever ails it is a new one.
                failures = jobs is { HasWorked: true } ? 1 : failures + 1;
                if (failures > MostRebuilds)
                {
                    throw new IOException(
                        $"{workspace.Database.Beside("queue")} cannot be written ({error.GetBaseException().Message}). " +
                        "Nothing stored is lost: check that the disk has space and is writable, then resume.",
                        error);
                }
            }
            finally
            {
                jobs?.Dispose();
            }

            if (!stop.IsCancellationRequested)
            {
                ReturnMemory();
            }
        }
    }

    /// <summary>
    /// The storage leaves its statements, and the connections that it had lent out, to the finalizer. And each Hangfire has new threads,
    /// for which the allocator of native memory opens new heaps while it keeps what the old ones freed.
    /// </summary>
    private static void ReturnMemory()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Platform.Current.ReturnFreeMemory();
    }

    private static bool WaitForWork(SharedConnection db, Action<SharedConnection> addRuns, CancellationToken stop)
    {
        long? seen = null;
        do
        {
            addRuns(db);
            var version = db.Read(connection => connection.DataVersion);
            if (version != seen && db.Read(connection => Backlog.Due(connection, remote: false, 1)).Count > 0)
            {
                return true;
            }

            seen = version;
        }
        while (!stop.WaitHandle.WaitOne(IdlePeriodMs));
        return false;
    }

    private static void KeepBusy(LocalJobs jobs, Action addRuns, AutoResetEvent wake, CancellationToken stop)
    {
        var (lastBusy, lastShown) = (Environment.TickCount64, Environment.TickCount64);
        while (!stop.IsCancellationRequested && Environment.TickCount64 - lastBusy < LingerMs)
        {
            addRuns();
            jobs.Feed();
            if (jobs.IsStalled)
            {
                throw new TimeoutException("no job reaches a worker");
            }

            var show = Environment.TickCount64 - lastShown >= ProgressPeriodMs;
            lastShown = show ? Environment.TickCount64 : lastShown;
            jobs.Supervise(show);
            lastBusy = jobs.IsEmpty ? lastBusy : Environment.TickCount64;
            WaitHandle.WaitAny([wake, stop.WaitHandle], BusyPeriodMs);
        }
    }
}
