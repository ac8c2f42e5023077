using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Workbench.Host.Analysis.Statistics;

/// <summary>A mean with Student's 95% confidence interval. A single value has no interval, and none has no mean.</summary>
public sealed record MeanInterval(double? Mean, double? Low, double? High)
{
    private const double UpperQuantile = 0.975;

    public static MeanInterval Of(double[] values)
    {
        double? mean = values.Length > 0 ? ArrayStatistics.Mean(values) : null;
        double? reach = values.Length > 1
            ? StudentT.InvCDF(0, 1, values.Length - 1, UpperQuantile)
                * ArrayStatistics.StandardDeviation(values) / Math.Sqrt(values.Length)
            : null;
        return new MeanInterval(mean, mean - reach, mean + reach);
    }
}
