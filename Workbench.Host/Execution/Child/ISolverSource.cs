namespace Workbench.Host.Execution.Child;

/// <summary>A loaded plugin, which makes a new solver for each run.</summary>
internal interface ISolverSource
{
    SolverInfo Info { get; }

    /// <summary>Makes the solver and whatever it needs before the clock starts.</summary>
    ISolver Create(Instance instance);
}
