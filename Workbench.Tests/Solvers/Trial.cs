using System.Diagnostics;

namespace Workbench.Tests.Solvers;

/// <summary>Runs a solver inside the test process, failing on any illegal tree, and keeps what it reported.</summary>
internal sealed class Trial : ISolveContext
{
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private Instance instance;
    private TimeSpan limit;
    private (Edge[] Tree, double[] Prices) start;
    private bool certify;
    private (long Bound, MemoryStream Steps, long Length) claimed = (-1, new MemoryStream(), 0);

    public Parameters Parameters { get; private init; }

    public int Seed { get; private init; }

    public Random Random { get; private init; }

    public CancellationToken Cancellation { get; private init; }

    public TimeSpan TimeLeft => TimeSpan.FromTicks(Math.Max(0, (limit - clock.Elapsed).Ticks));

    public int Threads { get; private init; }

    public long MemoryLimitBytes => 1024L << 20;

    public ReadOnlySpan<Edge> StartingTree => start.Tree;

    public ReadOnlySpan<double> StartingPrices => start.Prices;

    public Edge[] Tree { get; private set; }

    public long? Cost { get; private set; }

    public long? Bound { get; private set; }

    public double[] Prices { get; private set; }

    /// <summary>The greatest claim of any certificate, and the steps that were written before it.</summary>
    public (long Bound, byte[] Steps) Certificate => (claimed.Bound, claimed.Steps.ToArray()[..(int)claimed.Length]);

    public string InfeasibleReason { get; private set; }

    public Dictionary<string, long> Counters { get; } = [];

    public List<string> Lines { get; } = [];

    public bool ProvedOptimal => Cost is not null && Cost == Bound;

    /// <summary>Solves with parameters written as on the command line, such as <c>ants=5:beta=3</c>.</summary>
    public static Trial Run(
        ISolver solver, Instance instance, string parameters = "", int seed = 1, double seconds = 120, int threads = 1,
        (Edge[] Tree, double[] Prices) start = default, bool certify = false)
    {
        var trial = Unjudged(solver, instance, parameters, seed, seconds, threads, start, certify);
        Assert.False(trial.Bound > trial.Cost, $"The bound {trial.Bound} exceeds the solver's own tree of {trial.Cost}.");
        Assert.False(trial.InfeasibleReason is not null && trial.Tree is not null, "It gave a tree and claimed that there is none.");
        return trial;
    }

    /// <summary>The same for a solver that may contradict itself.</summary>
    public static Trial Unjudged(
        ISolver solver, Instance instance, string parameters, int seed = 1, double seconds = 120, int threads = 1,
        (Edge[] Tree, double[] Prices) start = default, bool certify = true)
    {
        var given = parameters.Split(':', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
            .ToDictionary(p => p[0], p => p[1]);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        var trial = new Trial
        {
            instance = instance,
            start = start,
            certify = certify,
            limit = TimeSpan.FromSeconds(seconds),
            Parameters = new Parameters(solver.Info.Parameters, given),
            Seed = seed,
            Random = new Random(seed),
            Cancellation = cancellation.Token,
            Threads = threads,
        };
        Assert.Null(solver.Declines(instance, trial.Parameters));
        solver.Solve(instance, trial);
        return trial;
    }

    /// <summary>A context for a part of a solver.</summary>
    public static Trial Idle(Instance instance) => new() { instance = instance, Seed = 1, Threads = 1 };

    public void ReportTree(ReadOnlySpan<Edge> edges)
    {
        var cost = Oracle.CostOfLegalTree(instance, edges);
        lock (gate)
        {
            if (Cost is null || cost < Cost)
            {
                (Cost, Tree) = (cost, edges.ToArray());
            }
        }
    }

    public void ReportBound(long cost)
    {
        lock (gate)
        {
            Bound = Math.Max(Bound ?? long.MinValue, cost);
        }
    }

    public void ReportPrices(ReadOnlySpan<double> prices) => Prices = prices.ToArray();

    public ICertificate BeginCertificate() => certify ? new Steps(this) : null;

    public void ReportInfeasible(string reason) => InfeasibleReason = reason;

    public void Count(string name, long value)
    {
        lock (gate)
        {
            Counters[name] = Counters.GetValueOrDefault(name) + value;
        }
    }

    public void Log(string text)
    {
        lock (gate)
        {
            Lines.Add(text);
        }
    }

    private sealed class Steps(Trial trial) : ICertificate
    {
        private readonly MemoryStream text = new();

        public void Write(ReadOnlySpan<byte> steps)
        {
            lock (trial.gate)
            {
                text.Write(steps);
            }
        }

        public void Claim(long bound)
        {
            lock (trial.gate)
            {
                trial.claimed = bound > trial.claimed.Bound ? (bound, text, text.Length) : trial.claimed;
            }
        }

        public void Dispose() => text.Dispose();
    }
}
