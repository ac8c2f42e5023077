namespace Workbench.Host.Execution;

/// <summary>The limits of a run.</summary>
public sealed record RunLimits(TimeSpan Time, int MemoryMb, int Threads)
{
    public const int MostThreads = 1024;

    /// <summary>How long after cancellation a solver's reports still count.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(50);

    /// <summary>How long after cancellation a solver is killed.</summary>
    public static readonly TimeSpan Patience = Grace + TimeSpan.FromSeconds(1);

    /// <summary>What a system's coarse counting of processor time may add.</summary>
    private static readonly TimeSpan CpuSlack = TimeSpan.FromMilliseconds(35);

    public static RunLimits Default { get; } = new(TimeSpan.FromSeconds(15), 1024, 1);

    /// <summary>Whether the solver is asked for a certificate, which is then checked off its clock and within its memory limit.</summary>
    public bool Verify { get; init; }

    /// <summary>Whether so much processor time in so long clearly took more cores than that.</summary>
    public static bool IsOverShare(TimeSpan cpu, TimeSpan elapsed, int cores) => cpu > (elapsed * (cores + 0.2)) + CpuSlack;
}

/// <summary>An instance for the checker, with the same instance as bytes for the child.</summary>
public sealed record Problem(Instance Instance, byte[] Bytes)
{
    public static Problem Of(Instance instance) => new(instance, Instances.InstanceCodec.Encode(instance));
}

/// <summary>One run, as a child process is asked for it. Parameters are given as text, as they are typed.</summary>
public sealed record RunOrder(Problem Problem, IReadOnlyDictionary<string, string> Parameters, int Seed, RunLimits Limits)
{
    /// <summary>Told of each better tree or bound, on the thread that runs the order. It must not block.</summary>
    public Action<Data.Improvement>? OnImprovement { get; init; }

    /// <summary>Told of each report of prices, on the same terms. Without it the child sends them only to be verified.</summary>
    public Action<double[]>? OnPrices { get; init; }

    /// <summary>Told that the solver has ended and the check begins. The token that it gives stops only the check.</summary>
    public Func<CancellationToken>? OnChecking { get; init; }

    /// <summary>Given the plain text of the certificate that was verified or, failing that, of the one that was refused.</summary>
    public Action<Stream>? OnCertificate { get; init; }

    /// <summary>A legal tree for the solver to start from, or none.</summary>
    public Edge[] StartingTree { get; init; } = [];

    /// <summary>A price for each vertex for the solver to start from, or none.</summary>
    public double[] StartingPrices { get; init; } = [];

    /// <summary>
    /// Whether a program that does not start is refused instead of recorded as crashed. On one of many machines, the likely cause
    /// is something that this machine lacks.
    /// </summary>
    public bool MustStart { get; init; }

    /// <summary>Ends the run early as its time limit would, keeping what it has found.</summary>
    public CancellationToken FinishEarly { get; init; }
}
