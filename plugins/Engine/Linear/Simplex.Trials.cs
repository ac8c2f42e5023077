namespace Workbench.Engine.Linear;

// Trying a branch for a few pivots, and coming back.
internal sealed partial class Simplex
{
    private Status[] savedStatuses = [];
    private double[] savedSides = [];
    private double[] savedReduced = [];
    private int[] savedBasics = [];
    private Place[] savedPlaces = [];

    /// <summary>Marks the present basis as the one that each trial comes back to.</summary>
    public void BeginTrials()
    {
        if (factors.Exchanges > 0)
        {
            Refactor();
        }

        Save(statuses, ref savedStatuses, VariableCount);
        Save(sides, ref savedSides, VariableCount);
        Save(reduced, ref savedReduced, VariableCount);
        Save(basics, ref savedBasics, rowCount);
        Save(places.Items, ref savedPlaces, rowCount);
    }

    /// <summary>
    /// Estimates how far the bound rises, up to <paramref name="room"/>, if a basic variable must move by at least a distance, whose
    /// sign gives the direction. Past the columns, the variable is a row's slack.
    /// </summary>
    public double Try(int variable, double distance, double room, int mostPivots)
    {
        if (Array.IndexOf(basics, variable, 0, rowCount) is not (>= 0 and var place))
        {
            return 0;
        }

        var (bounds, target) = ((lower[variable], upper[variable]), Math.Round(places[place].Value + distance));
        (lower[variable], upper[variable]) = distance > 0 ? (target, upper[variable]) : (lower[variable], target);
        (places[place].Lower, places[place].Upper) = (lower[variable], upper[variable]);
        var outcome = Iterate(room, mostPivots, mayFactor: false);

        (lower[variable], upper[variable]) = bounds;
        Array.Copy(savedStatuses, statuses, VariableCount);
        Array.Copy(savedSides, sides, VariableCount);
        Array.Copy(savedReduced, reduced, VariableCount);
        Array.Copy(savedBasics, basics, rowCount);
        Array.Copy(savedPlaces, places.Items, rowCount);
        factors.KeepExchanges(0);
        work += VariableCount;
        return outcome == Outcome.Infeasible ? room : Math.Clamp(rise, 0, room);
    }

    private static void Save<T>(T[] items, ref T[] saved, int count)
    {
        Scratch.Grow(ref saved, count);
        Array.Copy(items, saved, count);
    }
}
