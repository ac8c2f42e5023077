using Workbench.Host.Instances;

namespace Workbench.Host.Planning.WhatIf;

/// <summary>What one more port at a site would do, in scaled units.</summary>
/// <param name="Site">The site.</param>
/// <param name="Ports">The ports that it has now.</param>
/// <param name="Cost">The cost of the best network found with the port, or null if none was.</param>
/// <param name="Amount">What that saves on the best network without it, or null if there is none to compare with.</param>
/// <param name="AtMost">What the true saving cannot exceed.</param>
/// <param name="Proved">Whether the cost and the saving are exact.</param>
public sealed record SiteSaving(int Site, int Ports, long? Cost, long? Amount, long? AtMost, bool Proved);

/// <summary>The answer to "where would one more port help?".</summary>
/// <param name="Plan">The best network with the ports as they are.</param>
/// <param name="Sites">The largest saving first. A site is left out only if it is proved to gain nothing.</param>
/// <param name="Solves">How many runs of the solver it took.</param>
public sealed record Savings(Answer Plan, IReadOnlyList<SiteSaving> Sites, int Solves)
{
    public NamedInstance Named => Plan.Named;
}
