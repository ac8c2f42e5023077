namespace Workbench.Abstractions;

/// <summary>How an instance holds its costs.</summary>
public enum InstanceForm
{
    /// <summary>A complete graph as a matrix: see <see cref="Instance.Row"/>.</summary>
    Dense = 0,

    /// <summary>A graph that lacks at least one edge, as lists: see <see cref="Instance.Neighbours"/>.</summary>
    Sparse = 1,

    /// <summary>A graph whose costs are computed on demand, complete unless it has rules: see <see cref="Instance.Points"/>.</summary>
    Points = 2,
}
