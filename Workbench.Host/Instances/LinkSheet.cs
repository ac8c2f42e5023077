namespace Workbench.Host.Instances;

/// <summary>What the <c>status</c> column says of a link.</summary>
public enum LinkStatus
{
    /// <summary>It may be built.</summary>
    Offered,
    Existing,
    Required,
    Forbidden,
}

/// <summary>A row of a table of links, with vertices from 0.</summary>
public sealed record LinkRow(int U, int V, LinkStatus Status)
{
    /// <summary>Its length, in the sheet's <see cref="LinkSheet.LengthUnit"/>.</summary>
    public decimal? Length { get; init; }

    /// <summary>Its cells under the sheet's <see cref="LinkSheet.Headings"/>.</summary>
    public IReadOnlyList<string> Cells { get; init; } = [];
}

/// <summary>What a table of links says beyond their ends and costs.</summary>
/// <param name="Headings">The other columns, such as a length or a vendor.</param>
/// <param name="Rows">The row that priced each pair, and each row with a status.</param>
public sealed record LinkSheet(IReadOnlyList<string> Headings, IReadOnlyList<LinkRow> Rows)
{
    public string? LengthUnit { get; init; }

    /// <summary>Every priced row of the pairs that have several.</summary>
    public IReadOnlyList<LinkRow> Repeated { get; init; } = [];
}
