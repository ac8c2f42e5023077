using Workbench.Host.Execution;

namespace Workbench.Host.Plugins;

/// <summary>Finds out what a file in a plugins folder is. A plugin's own code runs in a child process only.</summary>
internal static class PluginInspector
{
    public static Plugin Inspect(PluginCandidate candidate, PluginFiles files, TimeSpan timeout)
    {
        var plugin = new Plugin(candidate, files);
        try
        {
            plugin = plugin with { Version = files.Hash() };
            if (ProgramManifest.IsManifest(candidate.Path))
            {
                var manifest = ProgramManifest.Read(candidate.Path);
                return plugin with { Info = manifest.Info, Warnings = [.. manifest.Warnings, .. OutsideCode.Warnings(manifest, files)] };
            }

            var facts = RequirePlugin(candidate.Path);
            using var child = new SolverProcess(candidate.Path, RunLimits.Default.MemoryMb) { LoadTimeout = timeout };
            return plugin with
            {
                Info = child.Describe(),
                Warnings = facts.Unoptimised ? ["It is an unoptimised build, so its times mean little. Build it with -c Release."] : [],
            };
        }
        catch (PluginLoadException error)
        {
            return plugin with { Error = error.Message };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return plugin with { Error = $"It cannot be read: {error.Message}" };
        }
    }

    private static AssemblyFacts RequirePlugin(string path)
    {
        var facts = AssemblyFacts.Read(path)
            ?? throw new PluginLoadException("It is not a .NET assembly, or it is damaged or only partly copied. Build and copy it again.");
        var ours = typeof(ISolver).Assembly.GetName().Version!;
        if (!facts.References.TryGetValue(AssemblyFacts.ContractName, out var theirs))
        {
            throw new PluginLoadException($"It is not a plugin: it does not use {AssemblyFacts.ContractName}.");
        }

        return theirs <= ours
            ? facts
            : throw new PluginLoadException(
                $"It was built for the newer contract {theirs.ToString(3)}, and this Workbench has {ours.ToString(3)}. " +
                "Upgrade Workbench, or rebuild the plugin.");
    }
}
