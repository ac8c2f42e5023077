namespace Workbench.Host.Instances.Constraining;

/// <summary>The constraints as the user gave them. Each path is of a table of from and to.</summary>
public sealed record ConstraintRequest
{
    public string? ExistingPath { get; init; }

    public string? RequirePath { get; init; }

    public string? ForbidPath { get; init; }

    /// <summary>The longest that a new link may be, with or without a unit.</summary>
    public string? MaxLength { get; init; }

    /// <summary>The names of the sites that have service.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    public bool IsEmpty => (ExistingPath ?? RequirePath ?? ForbidPath ?? MaxLength) is null && Sources.Count == 0;
}
