using Workbench.Host.Instances.Constraining;

namespace Workbench.Host.Instances.Reading;

/// <summary>
/// The ways in which a file can hold an instance, as <c>--input-format</c> names them. docs/files.md describes each.
/// </summary>
public enum Layout
{
    Links,
    Sites,
    Grid,
    Matrix,
    Triangle,
    UpperTriangle,
    Points,
    Edges,
    De,
    Dr,
    Tsplib,
    Json,
}

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What to take where a pair of sites has several costs.</summary>
public enum Repeats
{
    Min,
    Max,
    Mean,
}

/// <summary>What the user said about a file, beyond its content.</summary>
public sealed record ReadOptions
{
    /// <summary>One limit for all vertices. It wins over the file's own limits.</summary>
    public int? Degree { get; init; }

    /// <summary>A table of names and ports. It wins over <see cref="Degree"/>.</summary>
    public string? LimitsPath { get; init; }

    /// <summary>Whether to ask for the shortest round trip instead of a tree.</summary>
    public bool Tour { get; init; }

    /// <summary>The layout, or null to recognise it from the content.</summary>
    public Layout? Layout { get; init; }

    /// <summary>The decimal places of a cost, or null for the fewest that serve.</summary>
    public int? Decimals { get; init; }

    /// <summary>The decimal mark, or null to tell it from the numbers.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The sheet of a workbook, or null for the only one that holds an instance.</summary>
    public string? Sheet { get; init; }

    public ConstraintRequest Constraints { get; init; } = new();

    /// <summary>The files that are read beside the instance's own.</summary>
    public IEnumerable<string> Companions =>
        new[] { LimitsPath, Constraints.ExistingPath, Constraints.RequirePath, Constraints.ForbidPath }.OfType<string>();

    /// <summary>The columns that the user named. They win over any guess.</summary>
    public ColumnChoices Columns { get; init; } = ColumnChoices.None;

    /// <summary>The costs or words that mean that there is no link. With any, no other cost is suspected of meaning that.</summary>
    public IReadOnlyList<string> NoLink { get; init; } = [];

    /// <summary>What to take where a pair has several costs, or null to refuse the file.</summary>
    public Repeats? Repeats { get; init; }

    /// <summary>Whether rows with no cost or no position are left out, with a warning, in place of being refused.</summary>
    public bool SkipIncomplete { get; init; }

    /// <exception cref="InputException">An option is out of range, or two contradict each other.</exception>
    public void Validate()
    {
        var fault = this switch
        {
            { Degree: < 1 } => $"--degree must be at least 1, not {Degree}.",
            { Tour: true } when Degree is not null || LimitsPath is not null =>
                "--tour sets the limits itself. Leave out --degree and --limits.",
            _ when Decimals < 0 || Decimals > Instance.MaxDecimals => $"--decimals must lie between 0 and {Instance.MaxDecimals}.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
