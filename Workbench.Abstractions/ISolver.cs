namespace Workbench.Abstractions;

/// <summary>
/// An algorithm for the degree-constrained minimum spanning tree. A plugin assembly holds exactly one public class that
/// implements it, with a parameterless constructor. A new object is made for each run.
/// </summary>
public interface ISolver
{
    /// <summary>The solver's name, kind, summary and parameters.</summary>
    SolverInfo Info { get; }

    /// <summary>Says why an instance is out of reach, or returns null to accept it. A declined run is <c>skipped</c>.</summary>
    string? Declines(Instance instance, Parameters parameters) => null;

    /// <summary>
    /// Searches, reports what it finds to <paramref name="context"/>, and returns when it is done or cancelled. The host works
    /// out the status and the score from those reports.
    /// </summary>
    void Solve(Instance instance, ISolveContext context);
}
