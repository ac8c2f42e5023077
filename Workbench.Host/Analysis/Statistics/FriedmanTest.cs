using MathNet.Numerics;

namespace Workbench.Host.Analysis.Statistics;

/// <summary>Friedman's test of whether several samples differ, corrected for ties, by the chi-squared approximation.</summary>
/// <param name="Blocks">How many instances were ranked.</param>
/// <param name="MeanRanks">Each sample's mean rank, where the highest value has rank 1.</param>
/// <param name="ChiSquared">The statistic.</param>
/// <param name="P">The chance of ranks this uneven if every order were as likely.</param>
public sealed record FriedmanTest(int Blocks, IReadOnlyList<double> MeanRanks, double ChiSquared, double P)
{
    /// <summary>Tests samples of one length, which is at least 1, paired by place.</summary>
    public static FriedmanTest Of(IReadOnlyList<double[]> samples)
    {
        var (blocks, middle) = (samples[0].Length, (samples.Count + 1) / 2.0);
        var sums = new double[samples.Count];
        var scatter = 0.0;
        for (var block = 0; block < blocks; block++)
        {
            var ranks = Ranking.Of(samples.Select(sample => -sample[block]));
            for (var i = 0; i < ranks.Length; i++)
            {
                sums[i] += ranks[i];
                scatter += (ranks[i] - middle) * (ranks[i] - middle);
            }
        }

        var freedom = samples.Count - 1;
        var statistic = scatter == 0 ? 0 : freedom * sums.Sum(sum => Math.Pow(sum - (blocks * middle), 2)) / scatter;
        var p = statistic == 0 ? 1 : SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2);
        return new FriedmanTest(blocks, Array.ConvertAll(sums, sum => sum / blocks), statistic, p);
    }
}
