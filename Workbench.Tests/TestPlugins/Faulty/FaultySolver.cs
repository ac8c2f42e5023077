using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench.Tests.TestPlugins;

/// <summary>Reports the path through the vertices in order, and then goes wrong in the way that it is told to.</summary>
public sealed class FaultySolver : ISolver
{
    private const int Chunk = 4 << 20;

    private static readonly Dictionary<string, Action<Instance, ISolveContext>> Faults = new(Witness.Ways)
    {
        ["none"] = (_, _) => { },
        ["loop"] = (_, _) => Spin(),
        ["throw"] = (_, _) => throw new InvalidOperationException("boom"),
        ["throw-elsewhere"] = (_, _) => OnAnotherThread(() => throw new InvalidOperationException("boom")),
        ["overflow"] = (_, _) => Recurse(0),
        ["exit"] = (_, _) => Environment.Exit(0),
        ["managed-memory"] = (_, _) => EatManaged(),
        ["native-memory"] = (_, _) => EatNative(),
        ["garbage"] = (_, _) => MakeGarbage(),
        ["flood"] = (_, _) => Flood(),
        ["cycle"] = (i, c) => c.ReportTree([new(0, 2), .. Path(i.VertexCount - 1)]),
        ["degree"] = (i, c) => c.ReportTree([.. Enumerable.Range(1, i.VertexCount - 1).Select(v => new Edge(0, v))]),
        ["short"] = (i, c) => c.ReportTree(Path(i.VertexCount - 1)),
        ["stranger"] = (i, c) => c.ReportTree([new(0, -1), .. Path(i.VertexCount - 1)]),
        ["false-optimum"] = (i, c) => c.ReportBound(i.TotalCost(Path(i.VertexCount))),
        ["bound-above-tree"] = (i, c) => c.ReportBound(i.TotalCost(Path(i.VertexCount)) + 1),
        ["no-tree"] = (_, c) => c.ReportInfeasible("so it says"),
        ["wait"] = (_, c) => c.Cancellation.WaitHandle.WaitOne(),
        ["throw-when-cancelled"] = (_, c) => Task.Delay(Timeout.Infinite, c.Cancellation).Wait(),
        ["late"] = ReportLate,
        ["many-bounds"] = (_, c) => Parallel.For(0, 30_000, bound => c.ReportBound(bound)),
        ["grandchild"] = StartGrandchild,
        ["leave-thread"] = (_, _) => new Thread(Spin) { IsBackground = true }.Start(),
        ["leave-sleeper"] = (_, _) => Task.Run(() => new Thread(() => Thread.Sleep(Timeout.Infinite)).Start()).Wait(),
        ["leave-task"] = (_, _) => Task.Run(Spin),
        ["leave-timer"] = (_, _) => Task.Delay(TimeSpan.FromHours(1)).ContinueWith(_ => Spin(), TaskScheduler.Default),
        ["leave-listener"] = (_, c) => new Thread(() => c.Cancellation.WaitHandle.WaitOne()).Start(),
        ["culture"] = (_, c) => c.Log(1234.5.ToString("N1", new System.Globalization.CultureInfo("de-DE")) + $" {1234.5} é"),
        ["unrepeatable"] = (i, c) => c.ReportTree(Shuffled(i, Random.Shared)),
        ["seeded"] = (i, c) => c.ReportTree(Shuffled(i, c.Random)),
        ["decline"] = (_, _) => { },
    };

    public SolverInfo Info { get; } = new(
        "faulty",
        SolverKind.Heuristic,
        "Goes wrong on request.",
        Parameter.Choice("fault", "none", Faults.Keys, "What goes wrong."),
        Parameter.Flag("tree", true, "Whether it reports its path first."),
        Parameter.Integer("sleep", 0, 0, 600_000, "Milliseconds to wait, unless cancelled, before the fault."),
        Parameter.Real("unused", 0.5, 0, 1, "A real number for sweeps."));

    public string? Declines(Instance instance, Parameters parameters) => parameters.GetString("fault") == "decline" ? "Not today." : null;

    public void Solve(Instance instance, ISolveContext context)
    {
        context.Count("process", Environment.ProcessId);
        if (context.Parameters.GetBool("tree"))
        {
            context.ReportTree(Path(instance.VertexCount));
        }

        context.Cancellation.WaitHandle.WaitOne(context.Parameters.GetInt("sleep"));
        Faults[context.Parameters.GetString("fault")](instance, context);
    }

    private static Edge[] Path(int vertices) => [.. Enumerable.Range(1, vertices - 1).Select(v => new Edge(v - 1, v))];

    private static Edge[] Shuffled(Instance instance, Random random)
    {
        int[] order = [.. Enumerable.Range(0, instance.VertexCount)];
        random.Shuffle(order);
        return [.. order.Zip(order.Skip(1), (u, v) => new Edge(u, v))];
    }

    private static void Spin()
    {
        while (true)
        {
            Thread.SpinWait(1000);
        }
    }

    private static void OnAnotherThread(ThreadStart work)
    {
        new Thread(work).Start();
        Thread.Sleep(Timeout.Infinite);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Recurse(int depth)
    {
        Span<int> frame = stackalloc int[512];
        frame[depth % frame.Length] = depth;
        return Recurse(depth + 1) + frame[0];
    }

    private static void EatManaged()
    {
        for (var held = new List<byte[]>(); ;)
        {
            held.Add(new byte[Chunk]);
        }
    }

    private static unsafe void EatNative()
    {
        while (true)
        {
            NativeMemory.Fill(NativeMemory.Alloc(Chunk), Chunk, 1);
            Thread.Sleep(1);
        }
    }

    private static void MakeGarbage()
    {
        for (var i = 0; i < 200; i++)
        {
            Array.Fill(new byte[Chunk], (byte)1);
        }
    }

    private static void Flood()
    {
        using var raw = Console.OpenStandardOutput();
        Console.WriteLine("first words");
        for (var i = 0; i < 2000; i++)
        {
            raw.Write(new byte[4096]);
            Console.WriteLine(new string('x', 4096));
        }

        Console.Error.WriteLine("last words");
    }

    private static void ReportLate(Instance instance, ISolveContext context)
    {
        context.Cancellation.Register(() => context.ReportBound(1));
        context.Cancellation.WaitHandle.WaitOne();
        Thread.Sleep(300);
        context.ReportBound(2);
    }

    private static void StartGrandchild(Instance instance, ISolveContext context)
    {
        using var grandchild = Process.Start("sleep", "600");
        context.Count("grandchild", grandchild.Id);
        context.Cancellation.WaitHandle.WaitOne();
    }
}
