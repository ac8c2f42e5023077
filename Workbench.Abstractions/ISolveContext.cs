namespace Workbench.Abstractions;

/// <summary>
/// What a run gives its solver, and where the solver reports. Costs are in the instance's scaled units. Every method is
/// thread-safe and copies what it is given.
/// </summary>
public interface ISolveContext
{
    /// <summary>The parameter values of this run, with defaults filled in.</summary>
    Parameters Parameters { get; }

    /// <summary>The run's seed, for libraries that bring their own generator.</summary>
    int Seed { get; }

    /// <summary>A generator that gives the same numbers for the same seed on every platform. It is not thread-safe.</summary>
    Random Random { get; }

    /// <summary>Cancelled at the time limit or by the user. Reports made in the next 50 ms still count.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>The wall time until the limit, never negative. Steering a search by it makes its result vary.</summary>
    TimeSpan TimeLeft { get; }

    /// <summary>How many threads the solver may keep busy.</summary>
    int Threads { get; }

    /// <summary>The memory limit of the whole process that the solver runs in, instance included.</summary>
    long MemoryLimitBytes { get; }

    /// <summary>A legal tree that the host already has, for the solver to start from if it can. Usually empty.</summary>
    ReadOnlySpan<Edge> StartingTree => [];

    /// <summary>What <see cref="ReportPrices"/> gave for the same graph under other limits, as a hint. Usually empty.</summary>
    ReadOnlySpan<double> StartingPrices => [];

    /// <summary>
    /// Reports a spanning tree within the degree limits. The host checks each one and keeps the cheapest; one that fails makes
    /// the run <c>invalid</c>. A report takes time in proportion to the vertices, so space them out on a large instance.
    /// </summary>
    void ReportTree(ReadOnlySpan<Edge> edges);

    /// <summary>Claims that no legal tree costs less than <paramref name="cost"/>. A bound that meets a tree proves it optimal.</summary>
    void ReportBound(long cost);

    /// <summary>
    /// Reports a price for a port at each vertex, in scaled units and never negative: the Lagrange multipliers of the limits. They claim
    /// nothing, since the host works out the bound that they give. The last report counts.
    /// </summary>
    void ReportPrices(ReadOnlySpan<double> prices)
    {
    }

    /// <summary>
    /// Starts a certificate, or gives null unless the run is to be verified. Several may be open at once. Claim a bound there before
    /// reporting it, so that a run that is cut short has a proof of its last.
    /// </summary>
    ICertificate? BeginCertificate() => null;

    /// <summary>Claims that no legal tree exists.</summary>
    void ReportInfeasible(string reason);

    /// <summary>Adds <paramref name="value"/> to the run's counter of that name. Sum in a local variable inside hot loops.</summary>
    void Count(string name, long value);

    /// <summary>Adds a line to the run's log, which is capped.</summary>
    void Log(string text);
}
