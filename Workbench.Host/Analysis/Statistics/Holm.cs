namespace Workbench.Host.Analysis.Statistics;

/// <summary>Holm's step-down correction, which bounds the chance of any false alarm in a family of tests.</summary>
public static class Holm
{
    /// <summary>The corrected p-values, in the order given.</summary>
    public static double[] Correct(IReadOnlyList<double> p)
    {
        var corrected = new double[p.Count];
        var (left, highest) = (p.Count, 0.0);
        foreach (var i in Enumerable.Range(0, p.Count).OrderBy(i => p[i]))
        {
            corrected[i] = highest = Math.Clamp(left-- * p[i], highest, 1);
        }

        return corrected;
    }
}
