namespace Workbench.Toolkit.Neighbours;

/// <summary>An edge as seen from one of its ends.</summary>
internal readonly record struct Candidate(int Vertex, long Cost);
