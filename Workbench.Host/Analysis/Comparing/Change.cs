using Workbench.Host.Analysis.Scores;

namespace Workbench.Host.Analysis.Comparing;

/// <summary>Two outcomes on one member.</summary>
public sealed class Change(Outcome baseline, Outcome candidate)
{
    // Scores that agree this far are equal: what is left is the rounding of their means.
    internal const int ScoreDecimals = 12;

    private const double TimeTieShare = 0.1;
    private const double TimeTieMs = 1;

    public Outcome Baseline { get; } = baseline;

    public Outcome Candidate { get; } = candidate;

    public ScoredMember Member => Baseline.Member;

    /// <summary>The candidate's score less the baseline's.</summary>
    public double Points { get; } = Math.Round(candidate.Score - baseline.Score, ScoreDecimals);

    /// <summary>
    /// The same, but where every tree scores 0 against a reference of 0, a cheaper one still wins by the least margin.
    /// </summary>
    internal double Gain => Points != 0 || Member.Reference > 0
        ? Points
        : double.Epsilon * CostOrWorst(Baseline).CompareTo(CostOrWorst(Candidate));

    /// <summary>Whether both answered. To give up quickly is not to be fast.</summary>
    internal bool IsTimed => Baseline.Answered && Candidate.Answered;

    /// <summary>The logarithm of how many times faster the candidate was, or 0 where the clock's noise could explain it.</summary>
    internal double Speedup =>
        Math.Abs(Baseline.Ms - Candidate.Ms) <= Math.Max(TimeTieMs, TimeTieShare * Math.Max(Baseline.Ms, Candidate.Ms))
        ? 0
        : -LogTimeRatio;

    internal double LogTimeRatio { get; } = ShiftedMean.Logarithm(candidate.Ms) - ShiftedMean.Logarithm(baseline.Ms);

    private static double CostOrWorst(Outcome outcome) => double.IsNaN(outcome.Cost) ? double.PositiveInfinity : outcome.Cost;
}
