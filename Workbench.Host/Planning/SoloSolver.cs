using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Plugins;

namespace Workbench.Host.Planning;

/// <summary>A solver for a single run with no database. Its child starts at once, while the caller reads the instance.</summary>
public sealed class SoloSolver : IDisposable
{
    public const string DefaultSpec = "branch-and-bound";

    private readonly PluginCatalog catalog;
    private readonly SolverSpec spec;
    private readonly RunLimits limits;
    private SolverProcess? child;

    /// <exception cref="InputException">The spec is malformed, or is a sweep.</exception>
    public SoloSolver(PluginCatalog catalog, string spec, RunLimits limits)
    {
        (this.catalog, this.spec, this.limits) = (catalog, SolverSpec.ParseSingle(spec), limits);

        // Asking the catalog costs a child of its own, which a short solve can ill afford.
        child = catalog.LikelyPath(this.spec.Name) is { } path ? new SolverProcess(path, limits.MemoryMb) : null;
    }

    /// <summary>Solves, and gives the checked result.</summary>
    /// <param name="instance">What to solve.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="onImprovement">Told of each better tree or bound. It must not block.</param>
    /// <param name="warn">Told what is doubtful about the plugin.</param>
    /// <param name="finishEarly">Ends the run with the best tree so far.</param>
    /// <exception cref="InputException">There is no such solver or parameter.</exception>
    public RunResult Solve(
        Instance instance, int seed, Action<Improvement>? onImprovement, Action<string> warn, CancellationToken finishEarly)
    {
        var problem = Problem.Of(instance);
        try
        {
            if (!IsTheGuessRight())
            {
                Dispose();
                var plugin = catalog.Find(spec.Name);
                plugin.Warnings.ToList().ForEach(warning => warn($"{plugin.Name}: {warning}"));
                child = new SolverProcess(plugin.Files.MainPath, limits.MemoryMb);
            }

            var parameters = spec.Expand(child!.Describe(CancellationToken.None))[0].AsText();
            var order = new RunOrder(problem, parameters, seed, limits) { OnImprovement = onImprovement, FinishEarly = finishEarly };
            return child.Run(order, CancellationToken.None);
        }
        catch (PluginLoadException error)
        {
            throw new InputException($"The solver '{spec.Name}' does not load. {error.Message}", error);
        }
    }

    public void Dispose()
    {
        child?.Dispose();
        child = null;
    }

    private bool IsTheGuessRight() => child?.Describe().Name == spec.Name;
}
