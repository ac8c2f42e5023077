using McMaster.NETCore.Plugins;

namespace Workbench.Tests.Solvers;

/// <summary>Loads cp-sat as the host does, from the folder that holds its native libraries.</summary>
internal static class CpSatPlugin
{
    private static readonly Lazy<Type> SolverType = new(() => PluginLoader
        .CreateFromAssemblyFile(Path.Combine(Folder, "CpSat.dll"), [typeof(ISolver)])
        .LoadDefaultAssembly()
        .GetExportedTypes()
        .Single(typeof(ISolver).IsAssignableFrom));

    public static string Folder => Path.Combine(AppContext.BaseDirectory, "plugins", "CpSat");

    public static ISolver Create() => (ISolver)Activator.CreateInstance(SolverType.Value);
}
