using System.Globalization;

namespace Workbench.Host.Instances.Generating;

/// <summary>A way to draw a graph and its costs.</summary>
public enum Family
{
    /// <summary>A complete graph with independent, uniform costs.</summary>
    Uniform,

    /// <summary>Points spread evenly over a square.</summary>
    Euclidean,

    /// <summary>Points gathered round a few centres.</summary>
    Clustered,

    /// <summary>All the cheap edges meet the same few vertices, so the plain spanning tree is a star.</summary>
    StructuredHard,

    /// <summary>The cheapest edges use up the ports that remote vertices need, so greed pays dearly.</summary>
    Misleading,

    /// <summary>A few random edges at each vertex, with uniform costs.</summary>
    Sparse,
}

/// <summary>
/// What to generate. Each vertex draws its limit from <paramref name="LeastLimit"/> to <paramref name="MostLimit"/>.
/// </summary>
public sealed record Recipe(Family Family, int Vertices, int LeastLimit, int MostLimit)
{
    public const long DefaultMaxCost = 1000;
    public const int DefaultNeighbours = 6;

    /// <summary>The greatest cost in the uniform and sparse families.</summary>
    public long MaxCost { get; init; } = DefaultMaxCost;

    /// <summary>The mean number of edges at a vertex in the sparse family.</summary>
    public int Neighbours { get; init; } = DefaultNeighbours;

    /// <summary>Whether limits and edges stay as they are drawn, even where that leaves no tree.</summary>
    public bool AllowInfeasible { get; init; }

    /// <summary>How many edges have a stored cost.</summary>
    public long ListedCosts => Family switch
    {
        Family.Euclidean or Family.Clustered => 0,
        Family.Sparse => Math.Min(SizeLimits.Pairs(Vertices), Math.Max(Vertices - 1, (long)Vertices * Neighbours / 2)),
        _ => SizeLimits.Pairs(Vertices),
    };

    /// <summary>Reads one limit, <c>3</c>, or a range, <c>1-4</c> or <c>1..4</c>.</summary>
    /// <exception cref="InputException">It is neither.</exception>
    public static (int Least, int Most) ParseLimits(string text) =>
        text.Split(["-", ".."], StringSplitOptions.TrimEntries) is { Length: <= 2 } ends
        && int.TryParse(ends[0], CultureInfo.InvariantCulture, out var least)
        && int.TryParse(ends[^1], CultureInfo.InvariantCulture, out var most)
            ? (least, most)
            : throw new InputException($"--degree takes one limit, such as 3, or a range, such as 1-4, and not '{text}'.");

    /// <exception cref="InputException">No instance fits the recipe.</exception>
    public void Validate()
    {
        var needed = Math.Min(2, Vertices - 1);
        var fault = this switch
        {
            { Vertices: < 1 } => "--vertices must be at least 1.",
            { Neighbours: < 1 } => "--neighbours must be at least 1.",
            _ when SizeLimits.Exceeded(Vertices, ListedCosts) is { } limit =>
                $"{limit} Ask for fewer; the euclidean, clustered and sparse families reach furthest.",
            _ when LeastLimit < 1 || MostLimit < LeastLimit || MostLimit > Instance.MaxVertices =>
                $"--degree takes a limit from 1 to {Instance.MaxVertices}, or a rising range such as 1-4.",
            _ when MaxCost < 1 || MaxCost > Instance.MaxCost => "--max-cost must lie between 1 and 10^12.",
            { MaxCost: not DefaultMaxCost, Family: not (Family.Uniform or Family.Sparse) } =>
                "--max-cost is for uniform and sparse. Leave it out.",
            { Neighbours: not DefaultNeighbours, Family: not Family.Sparse } => "--neighbours is for sparse. Leave it out.",
            _ when MostLimit < needed && !AllowInfeasible =>
                $"No tree on {Vertices} vertices keeps a limit of {MostLimit}. Raise --degree, or add --allow-infeasible.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
