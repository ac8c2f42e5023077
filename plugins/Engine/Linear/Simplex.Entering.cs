using System.Runtime.Intrinsics;

namespace Workbench.Engine.Linear;

// Choosing the variable that enters, from the leaving one's row of the tableau.
internal sealed partial class Simplex
{
    private const double LeastPivot = 1e-7;
    private const int WorkPerDifference = 10;

    private readonly BlockVector<double> pivotRow = new();
    private Candidate[] candidates = [];
    private double[] rowWeights = [];

    // The work that long rows have taken since the load, or -1 once their differences are in use.
    private long rowWork;

    /// <summary>Finds the row of the tableau from that of the inverse, which also goes into its lane.</summary>
    private void FindPivotRow()
    {
        var (steps, isDiffered, inverse) = (0, rowWork < 0, inverseRow.Items);
        for (var first = inverseRow.From(0); first < rowCount; first = inverseRow.From(first + Width), work += Width)
        {
            for (int place = first, end = inverseRow.End(first); place < end; place++)
            {
                if (Math.Abs(inverse[place]) > Negligible)
                {
                    var (i, value) = (factors.RowAt[place], inverse[place]);
                    (rowWeights[i], steps) = isDiffered ? (value, steps) : (0, steps + byRow.Subtract(i, -value, pivotRow));
                    (pivotRow[columnCount + i], lanes[place]) = (value, Vector256<double>.Zero.WithElement(WeightLane, value));
                }
            }
        }

        // Differences pay once long rows have taken several times the work of finding them.
        work += isDiffered ? differences.Combine(rowWeights, pivotRow) : steps;
        rowWork += isDiffered ? 0 : Math.Max(0, steps - VariableCount);
        if (rowWork > WorkPerDifference * byRow.Size)
        {
            (work, rowWork) = (work + differences.Find(byRow, byColumn), -1);
        }
    }

    /// <summary>Lists the variables whose reduced costs the step changes. Those that it drives towards 0 come first.</summary>
    private (int Rising, int Count) ListCandidates(double sign, int leaving)
    {
        var (rising, count, row, tiny) = (0, 0, pivotRow.Items, Vector256.Create(Negligible));
        for (var first = pivotRow.From(0); first < VariableCount; first = pivotRow.From(first + Width), work += Width / 2)
        {
            var low = Vector256.GreaterThan(Vector256.Abs(Vector256.LoadUnsafe(ref row[first])), tiny);
            var high = Vector256.GreaterThan(Vector256.Abs(Vector256.LoadUnsafe(ref row[first + (Width / 2)])), tiny);
            var bits = low.ExtractMostSignificantBits() | (high.ExtractMostSignificantBits() << (Width / 2));
            for (; bits != 0; bits &= bits - 1)
            {
                var j = first + (int)uint.TrailingZeroCount(bits);
                candidates[count] = new Candidate(j, sign * sides[j] * row[j], reduced[j] * sides[j]);
                count += sides[j] != 0 ? 1 : 0;
            }
        }

        pivotRow.Clear();
        if (sign > 0 && reduced[leaving] > 0)
        {
            candidates[count++] = new Candidate(leaving, 1, reduced[leaving]);
        }

        for (var i = 0; i < count; i++)
        {
            var candidate = candidates[i];
            (candidates[i], candidates[rising]) = (candidates[rising], candidate);
            rising += candidate.Rate > LeastPivot ? 1 : 0;
        }

        work += 4 * count;
        return (rising, count);
    }

    /// <summary>
    /// Passes groups of near ties for as long as flipping them to their other bounds leaves the row infeasible, and takes the largest
    /// pivot of the next group. Those passed are moved to the front. With no such group, the choice is -1.
    /// </summary>
    private (int Passed, int Chosen, double Slope) ChooseEntering(int count, double slope)
    {
        for (var passed = 0; ;)
        {
            if (passed == count)
            {
                return (passed, -1, slope);
            }

            var reach = double.MaxValue;
            foreach (ref var candidate in candidates.AsSpan(passed, count - passed))
            {
                reach = double.MinNative(reach, (candidate.Gap + DualTolerance) / candidate.Rate);
            }

            var (end, chosen, drop) = (passed, passed, 0.0);
            for (var i = passed; i < count; i++)
            {
                if (candidates[i] is var candidate && candidate.Ratio <= reach)
                {
                    (candidates[i], candidates[end]) = (candidates[end], candidate);
                    chosen = candidate.Rate > candidates[chosen].Rate ? end : chosen;
                    drop += candidate.Rate * (upper[candidate.Variable] - lower[candidate.Variable]);
                    end++;
                }
            }

            work += 2 * (count - passed);
            if (slope - drop <= PrimalTolerance)
            {
                return (passed, chosen, slope);
            }

            (passed, slope) = (end, slope - drop);
        }
    }

    /// <summary>A variable whose reduced cost lies a gap from changing sign, and closes it at a rate.</summary>
    private readonly record struct Candidate(int Variable, double Rate, double Gap)
    {
        public double Ratio => Gap / Rate;
    }
}
