using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Plugins;

namespace Workbench.Host.Planning;

/// <summary>A solver for runs with no database. Its child starts at once, while the caller reads the instance.</summary>
public sealed class SoloSolver : IDisposable
{
    public const string DefaultSpec = "branch-and-bound";

    private readonly PluginCatalog catalog;
    private readonly SolverSpec spec;
    private readonly RunLimits limits;
    private Task<SolverProcess?>? early;
    private SolverProcess? child;
    private string? path;
    private bool isFound;

    /// <exception cref="InputException">The spec is malformed, or is a sweep.</exception>
    public SoloSolver(PluginCatalog catalog, string spec, RunLimits limits)
    {
        (this.catalog, this.spec, this.limits) = (catalog, SolverSpec.ParseSingle(spec), limits);

        // Asking the catalog costs a child of its own, which a short solve can ill afford.
        path = catalog.LikelyPath(this.spec.Name) is { } likely ? Precompiled.InPlaceOf(likely) : null;
        early = path is null ? null : HeadStart.Claim(path, limits.MemoryMb);
        child = path is null || early is not null ? null : new SolverProcess(path, limits.MemoryMb);
    }

    /// <summary>For a process that is about to solve with the default solver and memory limit. Only a published build gains.</summary>
    public static void Anticipate() => HeadStart.Begin(Precompiled.PathOf("BranchAndBound"));

    /// <summary>An order under this solver's limits. <see cref="Solve"/> fills in its parameters.</summary>
    public RunOrder OrderFor(Instance instance, int seed) => new(Problem.Of(instance), new Dictionary<string, string>(), seed, limits);

    /// <summary>Solves, and gives the checked result.</summary>
    /// <param name="order">The run.</param>
    /// <param name="warn">Told what is doubtful about the plugin.</param>
    /// <exception cref="InputException">There is no such solver or parameter.</exception>
    public RunResult Solve(RunOrder order, Action<string> warn)
    {
        try
        {
            TakeEarlyChild();
            if (!isFound && child?.Describe().Name != spec.Name)
            {
                Dispose();
                var plugin = catalog.Find(spec.Name);
                plugin.Warnings.ToList().ForEach(warning => warn($"{plugin.Name}: {warning}"));
                path = Precompiled.InPlaceOf(plugin.Files.MainPath);
            }

            isFound = true;
            if (child is not { CanServe: true })
            {
                Dispose();
                child = new SolverProcess(path!, limits.MemoryMb);
            }

            return child.Run(order with { Parameters = spec.Expand(child.Describe())[0].AsText() });
        }
        catch (PluginLoadException error)
        {
            throw new InputException($"The solver '{spec.Name}' does not load. {error.Message}", error);
        }
    }

    public void Dispose()
    {
        TakeEarlyChild();
        child?.Dispose();
        child = null;
    }

    private void TakeEarlyChild()
    {
        (var starting, early) = (early, null);
        child ??= starting?.Result;
    }
}
