namespace Workbench.Abstractions;

/// <summary>An undirected edge. Vertices count from 0, and the order of the two ends means nothing to the host.</summary>
/// <param name="U">One end.</param>
/// <param name="V">The other end.</param>
public readonly record struct Edge(int U, int V);

/// <summary>An undirected edge with its cost.</summary>
/// <param name="U">One end.</param>
/// <param name="V">The other end.</param>
/// <param name="Cost">The cost in scaled units.</param>
public readonly record struct WeightedEdge(int U, int V, long Cost);
