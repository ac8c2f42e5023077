namespace Workbench.Host.Plugins;

/// <summary>A file in a plugins folder, and what came of loading it.</summary>
public sealed record Plugin(PluginCandidate Candidate, PluginFiles Files)
{
    /// <summary>The solver's description, or null if it did not load.</summary>
    public SolverInfo? Info { get; init; }

    /// <summary>The hash of its files when it was loaded.</summary>
    public string? Version { get; init; }

    /// <summary>Why it cannot be used: it did not load, or another of its name comes first.</summary>
    public string? Error { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string Name => Info?.Name ?? Candidate.Label;

    public bool IsUsable => Error is null;
}
