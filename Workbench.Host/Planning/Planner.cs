using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Reading;
using Workbench.Host.Plugins;

namespace Workbench.Host.Planning;

/// <summary>One file, how to read it, and what to solve it with.</summary>
public sealed record PlanRequest(string Path, ReadOptions Reading)
{
    public string Solver { get; init; } = SoloSolver.DefaultSpec;

    public int Seed { get; init; } = 1;

    public RunLimits Limits { get; init; } = RunLimits.Default;
}

/// <summary>Takes one file to its answer, with no database.</summary>
public sealed class Planner : IDisposable
{
    private readonly PlanRequest request;
    private readonly SoloSolver solver;

    /// <summary>Reads the file, while the solver's child starts.</summary>
    /// <exception cref="InputException">The file or the solver's spec is wrong.</exception>
    public Planner(PluginCatalog catalog, PlanRequest request)
    {
        (this.request, solver) = (request, new SoloSolver(catalog, request.Solver, request.Limits));
        try
        {
            (Named, Summary) = InstanceReader.Read(request.Path, request.Reading);
        }
        catch
        {
            solver.Dispose();
            throw;
        }
    }

    public NamedInstance Named { get; }

    /// <summary>How the file was read.</summary>
    public string Summary { get; }

    /// <param name="onImprovement">Told of each better tree or bound. It must not block.</param>
    /// <param name="warn">Told what is doubtful about the plugin.</param>
    /// <param name="finishEarly">Ends the run with the best tree so far.</param>
    /// <exception cref="InputException">There is no such solver or parameter.</exception>
    public Answer Solve(Action<Improvement> onImprovement, Action<string> warn, CancellationToken finishEarly)
    {
        var plainCost = Task.Factory.StartNew(() => Answer.PlainCostOf(Named.Instance), TaskCreationOptions.LongRunning);
        return new Answer(Named, solver.Solve(Named.Instance, request.Seed, onImprovement, warn, finishEarly), plainCost.Result);
    }

    public void Dispose() => solver.Dispose();
}
