using Workbench.Engine.Linear;
using Workbench.Engine.Separation;

namespace Workbench.Engine.Exact;

/// <summary>
/// Chooses a branch by trying candidates both ways for a few pivots. Where many edges are alike, ruling one out only lets in the next,
/// so the candidates also count edges: at a vertex, inside a set, or above a cost.
/// </summary>
internal sealed class Brancher(Residue residue, LinearBound bound, FormWriter writer)
{
    private const double LeastFraction = 0.02;
    private const int MostBands = 3;
    private const double Untried = 0.6;

    // What a degree or an edge has scored, as a share of the best at its node. One that is new is thought to be fair.
    private readonly double[] merits = new double[residue.VertexCount + residue.Ends.Length];

    /// <summary>Counts of the edges above each of the widest gaps among the costs of a solution's fractional edges.</summary>
    public void AddBands(Support support, List<Tally> tallies)
    {
        var (costs, shares) = (new long[support.Edges.Length], support.Shares[..]);
        for (var i = 0; i < costs.Length; i++)
        {
            costs[i] = residue.Costs[support.Edges[i]];
        }

        Array.Sort(costs, shares);
        var (gaps, thresholds, count, above) = (new long[costs.Length], new long[costs.Length], 0, 0.0);
        for (var i = costs.Length - 1; i > 0; i--)
        {
            above += shares[i];
            if (costs[i] - costs[i - 1] > costs[i] / 8 && Fraction(above) > LeastFraction)
            {
                (gaps[count], thresholds[count++]) = (costs[i - 1] - costs[i], (costs[i - 1] + costs[i] + 1) / 2);
            }
        }

        Array.Sort(gaps, thresholds, 0, count);
        foreach (var threshold in thresholds.AsSpan(0, Math.Min(count, MostBands)))
        {
            tallies.Add(new BandTally(residue, threshold, 1, residue.EdgesNeeded));
        }
    }

    /// <summary>The best branch, or null if the solution has nothing fractional. The node must have been priced.</summary>
    public Branch? Choose(List<Tally> tallies, Int128 ceiling, Effort effort)
    {
        var formulation = bound.Formulation;
        var firstSlack = formulation.Columns.Length + formulation.Rows.Length;
        foreach (var tally in tallies)
        {
            // The limit is out of reach, so the row only measures.
            var gauge = tally.With(1, tally.Limit + 1);
            formulation.Add(gauge, writer.Write(gauge, formulation.Core));
        }

        var solved = bound.Solve(Int128.MaxValue / 4) == Outcome.Optimal;
        formulation.RemoveLast(tallies.Count);
        if (!solved)
        {
            return null;
        }

        bound.Simplex.BeginTrials();
        var (room, columns) = (Math.Max(0, FixedPoint.ToDouble(ceiling - bound.Value)) + 0.05, Candidates(effort.Probes));
        var (best, top, scores) = (default(Branch), -1.0, new double[columns.Length]);
        for (var i = -tallies.Count; i < columns.Length && top < room * room * 0.25; i++)
        {
            var (tally, variable) = i < 0 ? (tallies[~i], firstSlack + ~i) : (null, columns[i]);
            var (value, scale) = tally is null ? (bound.Values[variable], 1) : (tally.Limit + 1 - (bound.Values[variable] / 2), -2);
            if (Fraction(value) < (tally is null ? Support.Tolerance : LeastFraction))
            {
                continue;
            }

            var floor = (int)Math.Floor(value);
            var lower = bound.Simplex.Try(variable, scale * (floor - value), room, effort.TrialPivots);
            var upper = bound.Simplex.Try(variable, scale * (floor + 1 - value), room, effort.TrialPivots);
            var score = (lower + (1e-3 * room)) * (upper + (1e-3 * room));
            if (i >= 0)
            {
                scores[i] = score;
            }

            if (score > top)
            {
                (best, top) = (new Branch(variable, tally, floor) { LowerGain = lower, UpperGain = upper }, score);
            }
        }

        for (var i = 0; i < columns.Length; i++)
        {
            ref var merit = ref Merit(columns[i]);
            merit = scores[i] == 0 ? merit : merit == 0 ? Math.Sqrt(scores[i] / top) : (merit + Math.Sqrt(scores[i] / top)) / 2;
        }

        return best;
    }

    /// <summary>A branch on any edge of the core that is still open, or null if there is none.</summary>
    public Branch? Any()
    {
        var columns = bound.Formulation.Columns;
        for (var j = residue.VertexCount; j < columns.Length; j++)
        {
            if (columns[j].Lower < columns[j].Upper)
            {
                return new Branch(j, null, 0);
            }
        }

        return null;
    }

    private static double Fraction(double value) => Math.Abs(value - Math.Round(value));

    private ref double Merit(int column) => ref merits[bound.Formulation.Core.Lasting(column)];

    private int[] Candidates(int most)
    {
        var (columns, keys, count) = (new int[bound.Formulation.Columns.Length], new double[bound.Formulation.Columns.Length], 0);
        for (var j = 0; j < columns.Length; j++)
        {
            if (Fraction(bound.Values[j]) is > Support.Tolerance and var fraction)
            {
                (columns[count], keys[count++]) = (j, -Math.Sqrt(fraction * (1 - fraction)) * (Merit(j) == 0 ? Untried : Merit(j)));
            }
        }

        Array.Sort(keys, columns, 0, count);
        return columns[..Math.Min(count, most)];
    }
}
