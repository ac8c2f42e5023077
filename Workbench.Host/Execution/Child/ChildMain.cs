using System.Globalization;
using Workbench.Host.Execution.Platforms;
using Workbench.Host.Instances;

namespace Workbench.Host.Execution.Child;

/// <summary>
/// The life of a child process. The main thread only listens to the host, so that it notices the host's death whatever the
/// solver is doing; the solver has a thread of its own.
/// </summary>
internal sealed class ChildMain
{
    private const int SolverStackBytes = 16 << 20;
    private const long EdgesWorthCollecting = 200_000;

    private readonly Queue<Action> tasks = new();
    private readonly Heap heap = new();
    private readonly HostLink host;
    private readonly long memoryLimit;
    private readonly string scratch;
    private ISolverSource? source;
    private StrayThreads? strays;
    private Instance? instance;
    private volatile SolveContext? running;

    private ChildMain(Stream toHost, long memoryLimit, string scratch) =>
        (host, this.memoryLimit, this.scratch) = (new HostLink(toHost), memoryLimit, scratch);

    /// <summary>Serves until the host closes the pipe. The arguments are those that <see cref="ChildLauncher"/> gives.</summary>
    public static int Run(string pluginPath, string memoryMb, string scratch)
    {
        var (fromHost, toHost) = Platform.Current.BecomeChild();
        Console.SetError(new StreamWriter(Console.OpenStandardError(), Protocol.Text) { AutoFlush = true });
        Console.SetOut(Console.Error);
        Console.SetIn(TextReader.Null);

        var child = new ChildMain(toHost, long.Parse(memoryMb, CultureInfo.InvariantCulture) << 20, scratch);
        child.Post(() => child.Load(pluginPath));
        new Thread(child.Work, SolverStackBytes) { IsBackground = true, Name = "solver" }.Start();
        try
        {
            child.Listen(new BinaryReader(new BufferedStream(fromHost)));
        }
        catch (IOException)
        {
            // The host has gone.
        }

        Platform.Current.KillDescendants();
        Folders.TryDelete(scratch);
        Platform.Current.Die();
        return 1;
    }

    private void Listen(BinaryReader reader)
    {
        while (true)
        {
            switch ((Order)reader.ReadByte())
            {
                case Order.Instance:
                    TakeInstance(reader);
                    break;
                case Order.Solve:
                    var settings = RunSettings.Read(reader, memoryLimit);
                    Post(() => Solve(settings));
                    break;
                case Order.Cancel:
                    running?.EndTimeNow();
                    break;
                default:
                    Post(Compile);
                    break;
            }
        }
    }

    /// <summary>Running out of memory here or in decoding ends the process, which the host reads as the memory limit.</summary>
    private void TakeInstance(BinaryReader reader)
    {
        if (instance is { Form: not InstanceForm.Points, EdgeCount: > EdgesWorthCollecting })
        {
            heap.Released();
        }

        instance = null;
        var bytes = reader.ReadBytes(reader.ReadInt32());
        Post(() => (instance, bytes) = (InstanceCodec.Decode(bytes), []));
    }

    private void Post(Action task)
    {
        lock (tasks)
        {
            tasks.Enqueue(task);
            Monitor.Pulse(tasks);
        }
    }

    private void Work()
    {
        while (true)
        {
            Action? task;
            lock (tasks)
            {
                while (!tasks.TryDequeue(out task))
                {
                    Monitor.Wait(tasks);
                }
            }

            task();
        }
    }

    private void Load(string path)
    {
        try
        {
            strays = ProgramManifest.IsManifest(path) ? null : new StrayThreads();
            source = strays is null ? new ProgramSource(path, scratch) : new AssemblySource(path);
            host.Send(Report.Loaded, writer => writer.Write(source.Info));
        }
        catch (Exception error)
        {
            host.Send(
                Report.LoadFailed,
                writer => writer.Write(error is PluginLoadException ? error.Message : $"While loading it threw {Faults.Describe(error)}"));
        }
    }

    private void Compile()
    {
        (source as AssemblySource)?.Compile();
        heap.Released();
        host.Send(Report.Compiled, _ => { });
    }

    private void Solve(RunSettings settings)
    {
        heap.Tidy();
        Platform.Current.ResetOwnPeak();
        var context = running = new SolveContext(host, settings, isProgram: source is ProgramSource);
        strays?.BeginRun();
        var end = Attempt(context, settings);
        running = null;
        (source as ProgramSource)?.Scratch.Remove();

        // A thread, a process or a leak that a solver leaves behind would weigh on the next run.
        var clean = end.Ending is Ending.Returned or Ending.Declined or Ending.OutOfTime && heap.RestingBytes < memoryLimit / 2;
        if (clean && !(context.AwaitClock() && strays?.EndRun() != false && !Platform.Current.HasDescendants))
        {
            host.Log("Workbench: the solver left a thread, a timer or a process behind, so the next run gets a new process.");
            clean = false;
        }

        host.EndLog();
        host.Send(Report.Ended, writer =>
        {
            writer.Write(end);
            writer.Write(clean);
        });
    }

    private RunEnd Attempt(SolveContext context, RunSettings settings)
    {
        try
        {
            var parameters = new Parameters(source!.Info.Parameters, settings.Parameters);
            if (instance!.IsConstrained && !source.Info.HonoursRequiredEdges)
            {
                var what = instance.Required.IsEmpty ? "rules out edges between points" : "has required edges";
                return context.Finish(Ending.Declined, $"The instance {what}, and the solver does not say that it honours required edges.");
            }

            var solver = source.Create(instance!);
            context.Start(parameters);
            if (solver.Declines(instance!, parameters) is { } reason)
            {
                return context.Finish(Ending.Declined, reason);
            }

            solver.Solve(instance!, context);
            return context.Finish(Ending.Returned, null);
        }
        catch (Exception error) when (Faults.Root(error) is OperationCanceledException && context.Cancellation.IsCancellationRequested)
        {
            return context.Finish(Ending.Returned, null);
        }
        catch (Exception error) when (Faults.Root(error) is OutOfMemoryException)
        {
            return context.Finish(Ending.OutOfMemory, null);
        }
        catch (ProgramFailedException error)
        {
            return context.Finish(error.Ending, error.Message);
        }
        catch (Exception error)
        {
            var end = context.Finish(Ending.Crashed, $"It threw {Faults.Describe(error)}");
            host.Log(error.ToString());
            return end;
        }
    }
}
