using MathNet.Numerics;

namespace Workbench.Host.Analysis.Statistics;

/// <summary>Wilcoxon's two-sided signed-rank test. Zeros are dropped, and tied sizes share their ranks.</summary>
/// <param name="Count">How many differences are not zero.</param>
/// <param name="PositiveRanks">The sum of the ranks of the positive ones.</param>
/// <param name="NegativeRanks">The sum of the ranks of the negative ones.</param>
/// <param name="P">The chance of sums this far apart if each sign were the toss of a coin.</param>
public sealed record SignedRankTest(int Count, double PositiveRanks, double NegativeRanks, double P)
{
    /// <summary>Up to this many differences, every choice of signs is counted. Past it, the normal approximation is used.</summary>
    public const int MostExact = 50;

    public bool IsExact => Count <= MostExact;

    public double Statistic => Math.Min(PositiveRanks, NegativeRanks);

    public static SignedRankTest Of(IEnumerable<double> differences)
    {
        double[] changes = [.. differences.Where(difference => difference != 0)];
        var ranks = Ranking.Of(changes.Select(Math.Abs));
        var positive = ranks.Where((_, i) => changes[i] > 0).Sum();
        var negative = ranks.Sum() - positive;
        var p = ranks.Length <= MostExact
            ? 2 * ShareOfSumsUpTo(Math.Min(positive, negative), ranks)
            : SpecialFunctions.Erfc(Math.Abs(positive - negative) / Math.Sqrt(2 * ranks.Sum(rank => rank * rank)));
        return new SignedRankTest(ranks.Length, positive, negative, Math.Min(p, 1));
    }

    /// <summary>
    /// The share of the subsets of the ranks that sum to at most the limit. Doubled, even shared ranks are whole.
    /// </summary>
    private static double ShareOfSumsUpTo(double limit, double[] ranks)
    {
        var subsets = new double[(int)(2 * limit) + 1];
        subsets[0] = 1;
        foreach (var doubled in ranks.Select(rank => (int)(2 * rank)))
        {
            for (var sum = subsets.Length - 1; sum >= doubled; sum--)
            {
                subsets[sum] += subsets[sum - doubled];
            }
        }

        return Math.ScaleB(subsets.Sum(), -ranks.Length);
    }
}
