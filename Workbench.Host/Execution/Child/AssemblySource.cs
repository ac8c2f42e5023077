using System.Reflection;
using McMaster.NETCore.Plugins.Loader;

namespace Workbench.Host.Execution.Child;

/// <summary>A plugin DLL, loaded with its own dependencies. It shares the contract with the host and nothing else.</summary>
internal sealed class AssemblySource : ISolverSource
{
    private readonly Type solverType;

    public AssemblySource(string path)
    {
        var solvers = Array.FindAll(Load(path).GetExportedTypes(), type => !type.IsAbstract && type.IsAssignableTo(typeof(ISolver)));
        solverType = solvers switch
        {
            [] => throw new PluginLoadException("It is not a plugin: no public class in it implements ISolver."),
            [var only] when only.GetConstructor([]) is null =>
                throw new PluginLoadException($"{only.Name} needs a public constructor with no parameters."),
            [var only] => only,
            _ => throw new PluginLoadException(
                $"It holds {solvers.Length} solvers ({string.Join(", ", solvers.Select(type => type.Name))}). " +
                "Build one assembly for each."),
        };
        Info = New().Info ?? throw new PluginLoadException($"The Info of {solverType.Name} is null.");
    }

    public SolverInfo Info { get; }

    public ISolver Create(Instance instance) => New();

    public void Compile() => new Precompiler().CompileReachable(solverType);

    /// <summary>PluginLoader would first parse the host's own runtimeconfig.json, which takes longer than all the rest.</summary>
    private static Assembly Load(string path)
    {
        var context = new AssemblyLoadContextBuilder().SetMainAssemblyPath(path).IsLazyLoaded(true)
            .PreferDefaultLoadContextAssembly(typeof(ISolver).Assembly.GetName());
        if (Path.ChangeExtension(path, ".runtimeconfig.json") is var config && File.Exists(config))
        {
            context.TryAddAdditionalProbingPathFromRuntimeConfig(config, includeDevConfig: true, out _);
        }

        return context.Build().LoadFromAssemblyPath(path);
    }

    private ISolver New() => (ISolver)Activator.CreateInstance(solverType)!;
}
