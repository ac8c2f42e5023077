namespace Workbench.Host.Analysis.Statistics;

internal static class Ranking
{
    /// <summary>Each value's rank from 1 for the least. Values that are exactly equal share the mean of their ranks.</summary>
    public static double[] Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        int[] places = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, places);
        var ranks = new double[sorted.Length];
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            while (end < sorted.Length && sorted[end].Equals(sorted[first]))
            {
                end++;
            }

            for (var i = first; i < end; i++)
            {
                ranks[places[i]] = (first + 1 + end) / 2.0;
            }
        }

        return ranks;
    }
}
