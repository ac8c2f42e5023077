using Workbench.Data;

namespace Workbench.Host.Execution;

/// <summary>Cuts a long list of improvements down, evenly in log time.</summary>
internal static class Thinning
{
    /// <summary>At most <paramref name="most"/> of the steps, with the first, the last, and the one that found the best tree.</summary>
    public static List<Improvement> Thin(List<Improvement> steps, int most)
    {
        if (steps.Count <= most)
        {
            return steps;
        }

        const int AlwaysKept = 3;
        var (start, end) = (LogTime(steps[0]), LogTime(steps[^1]));
        var slotsPerUnit = (most - AlwaysKept) / Math.Max(end - start, 1e-9);
        var best = steps.FindIndex(step => step.Cost == steps[^1].Cost);
        int Slot(int i) => (int)((LogTime(steps[i]) - start) * slotsPerUnit);

        // The last step of a slot holds the best values known by its end.
        return [.. steps.Where((_, i) => i == 0 || i == best || i == steps.Count - 1 || Slot(i) != Slot(i + 1))];
    }

    private static double LogTime(Improvement step) => Math.Log(Math.Max(step.Ms, 0.001));
}
