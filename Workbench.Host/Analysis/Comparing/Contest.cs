using Workbench.Host.Analysis.Statistics;

namespace Workbench.Host.Analysis.Comparing;

/// <summary>How a candidate did against a baseline on one measure, instance by instance.</summary>
/// <param name="Wins">The instances on which the candidate did better.</param>
/// <param name="Ties">Those on which neither did.</param>
/// <param name="Losses">Those on which it did worse.</param>
/// <param name="Difference">The candidate's value less the baseline's.</param>
/// <param name="Test">The test of the candidate's gains, of which the positive ones are wins.</param>
public sealed record Contest(int Wins, int Ties, int Losses, MeanInterval Difference, SignedRankTest Test)
{
    public const double SignificanceLevel = 0.05;

    /// <summary>The test's p-value, after Holm's correction where it is one of a family.</summary>
    public double P { get; init; } = Test.P;

    public bool IsBetter => P < SignificanceLevel && Test.PositiveRanks > Test.NegativeRanks;

    public bool IsWorse => P < SignificanceLevel && Test.PositiveRanks < Test.NegativeRanks;

    internal static Contest Of(double[] gains, double[] differences) => new(
        gains.Count(gain => gain > 0),
        gains.Count(gain => gain == 0),
        gains.Count(gain => gain < 0),
        MeanInterval.Of(differences),
        SignedRankTest.Of(gains));
}
