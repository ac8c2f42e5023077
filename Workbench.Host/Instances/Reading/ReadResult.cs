namespace Workbench.Host.Instances.Reading;

/// <summary>The kinds of warning. A file gets at most one of each, and so does an import of many files.</summary>
public enum Doubt
{
    Layout,
    CostColumn,
    Product,
    Ports,
    Status,
    DecimalMark,
    Unit,
    Zeros,
    Placeholder,
    Unpriced,
    Incomplete,
    LoneName,
    NamedTotal,
    Charge,
    Loops,
    Lookalikes,
    SameName,
    SameSite,
    Nameless,
    Degrees,
    Swapped,
    Stray,
    Zones,
    HiddenRows,
    HiddenColumns,
    HiddenSheet,
    Locked,
    StruckRows,
    MergedCost,
    Lines,
    Areas,
    Unweighted,
    Lengths,
    Constraints,
}

/// <summary>Something that was assumed about a file, with the option that settles it if one does.</summary>
public sealed record ReadWarning(Doubt Kind, string File, string Message)
{
    public string Text => $"{File}: {Message}";

    /// <summary>The line for standard error.</summary>
    public override string ToString() => $"warning: {Text}";
}

/// <summary>An instance, and how its file was understood.</summary>
/// <param name="Named">The instance.</param>
/// <param name="Summary">One line: the file, its layout, vertices, edges, limits and columns, and what was skipped or rounded.</param>
public sealed record ReadResult(NamedInstance Named, string Summary)
{
    /// <summary>Empty where the reading is certain.</summary>
    public IReadOnlyList<ReadWarning> Warnings { get; init; } = [];

    /// <summary>The summary, and a line for each warning.</summary>
    public string Account => string.Join('\n', Warnings.Select(warning => warning.ToString()).Prepend(Summary));
}
