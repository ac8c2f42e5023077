using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>
/// A constraint as a row on a core: twice itself, less a multiple (the potential) of some degree equations, and less a multiple
/// (the level) of the equation of all degrees. That turns the many edges inside a set into the few that leave it.
/// </summary>
internal sealed record Form(LinearCore Core, Term[] Terms, int Limit, Term[] Potentials, int Level)
{
    /// <summary>By how much the values of the core's columns break the constraint.</summary>
    public double Excess(ReadOnlySpan<double> values)
    {
        double sum = -Limit;
        foreach (var (column, factor) in Terms)
        {
            sum += factor * values[column];
        }

        return sum / 2;
    }
}
