using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Workbench.Data;
using Workbench.Host.Plugins;
using Workbench.Host.Scheduling;
using Workbench.Host.Scheduling.Remote;

namespace Workbench.Host.Tui.Background;

/// <summary>
/// All that goes on behind the screen: it opens the database, serves it, watches it and the plugins, and does each piece of work
/// on a thread of its own. Every outcome comes back through <see cref="Deliver"/>, so screens are touched by one thread only.
/// </summary>
internal sealed class Session : IDisposable
{
    private static readonly TimeSpan DataPeriod = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PatienceAtExit = TimeSpan.FromSeconds(5);

    private readonly ConcurrentQueue<Action> inbox = new();
    private readonly CancellationTokenSource closing = new();
    private readonly QueueAddress? queue;
    private readonly List<(string What, Thread Thread)> chores = [];
    private volatile bool opened;

    public Session(Workspace workspace, QueueAddress? queue)
    {
        (Workspace, this.queue) = (workspace, queue);
        workspace.Notice = Tell;
        Scheduler = new Scheduler(workspace, workers: null, queue, Tell);
    }

    public event Action? Opened;

    public event Action<string>? Noticed;

    public event Action? PluginsChanged;

    public Workspace Workspace { get; }

    public Scheduler Scheduler { get; }

    public bool IsOpen { get; private set; }

    /// <summary>Whether the UI is going. Any thread may ask.</summary>
    public bool IsClosing => closing.IsCancellationRequested;

    /// <summary>A number that grows whenever the database or the plugins change.</summary>
    public long Revision { get; private set; }

    /// <summary>What the plugins folders hold, or null until they have been scanned.</summary>
    public IReadOnlyList<Plugin>? Plugins { get; private set; }

    /// <summary>Why this process has stopped serving, if it has.</summary>
    public string? Fault { get; private set; }

    /// <summary>The changes that are under way, in words.</summary>
    public IEnumerable<string> Chores => chores.Select(chore => chore.What);

    /// <summary>Opens the database, and goes on watching. If it cannot be opened, <see cref="Deliver"/> throws why.</summary>
    public void Open() => Start(() =>
    {
        using var db = Workspace.Database.Connect();
        var version = db.DataVersion;
        opened = true;
        inbox.Enqueue(() =>
        {
            IsOpen = true;
            Opened?.Invoke();
        });
        if (!closing.Token.WaitHandle.WaitOne(DataPeriod))
        {
            // The first screen has had its turn. Serving and scanning both take a while to start.
            Start(WatchPlugins);
            Attempt(Serve, _ => { }, message => Fault = message);
            WatchData(db, version);
        }
    });

    /// <summary>Runs what the other threads have handed over, and says whether there was anything.</summary>
    public bool Deliver()
    {
        var any = false;
        for (; inbox.TryDequeue(out var outcome); any = true)
        {
            outcome();
        }

        return any;
    }

    /// <summary>Reads, on a connection of its own. Work that is cancelled has no outcome.</summary>
    public void Read<T>(Func<Connection, T> work, Action<T> done, Action<string> failed) => Attempt(() => Connected(work), done, failed);

    /// <summary>Changes something. The screen says <paramref name="what"/> meanwhile, and quitting waits a little for it.</summary>
    public void Change<T>(string what, Func<Connection, T> work, Action<T> done, Action<string> failed)
    {
        Thread? thread = null;
        thread = Attempt(
            () => Connected(work),
            result => End(() => done(result)),
            message => End(() => failed(message)),
            () => End(() => Noticed?.Invoke($"{what} was stopped.")));
        chores.Add((what, thread));

        void End(Action outcome)
        {
            chores.RemoveAll(chore => chore.Thread == thread);
            Revision++;
            outcome();
        }
    }

    /// <summary>Sets a batch going, and serves again if a fault had stopped this process.</summary>
    public void Launch(string what, Func<Scheduler, BatchSummary> begin, Action<BatchSummary> done, Action<string> failed) => Change(
        what,
        _ =>
        {
            var batch = begin(Scheduler);
            Serve();
            return batch;
        },
        batch =>
        {
            Fault = null;
            done(batch);
        },
        failed);

    /// <summary>Pauses its own batches and stops serving.</summary>
    public void Dispose()
    {
        lock (closing)
        {
            closing.Cancel();
        }

        try
        {
            chores.ForEach(chore => chore.Thread.Join(PatienceAtExit));
            if (opened)
            {
                Scheduler.PauseOwnBatches();
            }
        }
        finally
        {
            Scheduler.Dispose();
        }
    }

    private bool Serve()
    {
        lock (closing)
        {
            if (IsClosing)
            {
                return false;
            }

            Scheduler.Serve(remote: false);
        }

        if (queue is not null)
        {
            Scheduler.Serve(remote: true);
        }

        return true;
    }

    private void Tell(string notice) => inbox.Enqueue(() => Noticed?.Invoke(notice));

    private T Connected<T>(Func<Connection, T> work)
    {
        using var db = Workspace.Database.Connect();
        return work(db);
    }

    private void WatchData(Connection db, long seen)
    {
        Exception? told = null;
        do
        {
            if (db.DataVersion is var version && version != seen)
            {
                seen = version;
                inbox.Enqueue(() => Revision++);
            }

            if (Scheduler.Fault is { } fault && fault != told)
            {
                told = fault;
                inbox.Enqueue(() => Fault = Failures.Explain(fault, Workspace.DatabasePath)?.Message ?? fault.Message);
            }
        }
        while (!closing.Token.WaitHandle.WaitOne(DataPeriod));
    }

    private void WatchPlugins()
    {
        var watch = new PluginWatch(Workspace.Catalog);
        do
        {
            if (watch.Look() is { } plugins)
            {
                inbox.Enqueue(() =>
                {
                    (Plugins, Revision) = (plugins, Revision + 1);
                    PluginsChanged?.Invoke();
                });
            }
        }
        while (!closing.Token.WaitHandle.WaitOne(watch.Pause));
    }

    private Thread Attempt<T>(Func<T> work, Action<T> done, Action<string> failed, Action? cancelled = null) => Start(() =>
    {
        try
        {
            var result = work();
            inbox.Enqueue(() => done(result));
        }
        catch (OperationCanceledException)
        {
            inbox.Enqueue(() => cancelled?.Invoke());
        }
        catch (Exception error) when (Failures.Explain(error, Workspace.DatabasePath) is { } failure)
        {
            inbox.Enqueue(() => failed(failure.Message));
        }
    });

    // Not the thread pool: the keyboard is read there, and a few slow queries would starve it.
    private Thread Start(Action work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                inbox.Enqueue(ExceptionDispatchInfo.Capture(error).Throw);
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }
}
