using System.Runtime.Intrinsics;

namespace Workbench.Engine.Linear;

// One pivot: choose the variable that leaves, then the one that enters, and exchange them.
internal sealed partial class Simplex
{
    private const double LeastPivot = 1e-7;
    private const double Negligible = 1e-11;
    private const double LeastWeight = 1e-4;

    // The three vectors that a pivot solves for share one pass over the factors.
    private const int EnteringLane = 0;
    private const int WeightLane = 1;
    private const int FlipLane = 2;

    private const int WorkPerDifference = 10;

    private double[] pivotRow = [];
    private double[] rowWeights = [];

    // The work that long rows have taken since the load, or -1 once their differences are in use.
    private long rowWork;
    private Candidate[] candidates = [];
    private (int Place, double Sign, double Start, double Slope) ray;

    /// <summary>How far the last <see cref="Iterate"/> raised the bound.</summary>
    private double rise;

    private Outcome Iterate(double room, int mostPivots, bool mayFactor)
    {
        rise = 0;
        for (var pivots = 0; rise <= room; pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (mayFactor && factors.IsStale)
            {
                Refactor();
            }

            var place = ChooseLeaving();
            if (place < 0 || pivots == mostPivots)
            {
                return place < 0 ? Outcome.Optimal : Outcome.Unfinished;
            }

            if (Pivot(place))
            {
                continue;
            }

            // No entering variable, or a doubtful one. Only fresh factors are believed.
            if (!mayFactor || factors.Exchanges == 0)
            {
                return ray.Place < 0 ? Outcome.Unfinished : Outcome.Infeasible;
            }

            Refactor();
        }

        return Outcome.AboveCeiling;
    }

    private void Refactor()
    {
        StoreWeights();
        if (Factor())
        {
            Recentre();
        }
        else
        {
            ComputeValues();
        }
    }

    private int ChooseLeaving()
    {
        var (best, chosen) = (0.0, -1);
        var all = places.AsSpan(0, rowCount);
        for (var place = 0; place < all.Length; place++)
        {
            ref var basic = ref all[place];
            var excess = double.MaxNative(basic.Lower - basic.Value, basic.Value - basic.Upper);
            if (excess > PrimalTolerance && excess * excess > best * basic.Weight)
            {
                basic.Weight = basic.Weight == 0 ? InvertRow(place) : basic.Weight;
                (best, chosen) = excess * excess > best * basic.Weight ? (excess * excess / basic.Weight, place) : (best, chosen);
            }
        }

        work += rowCount / 2;
        return chosen;
    }

    /// <summary>Finds one row of the basis's inverse, and returns its squared length.</summary>
    private double InvertRow(int place)
    {
        Array.Clear(inverseRow, 0, rowCount + 1);
        inverseRow[place] = 1;
        factors.SolveTransposed(inverseRow);
        var (squares, i) = (Vector256<double>.Zero, 0);
        for (; i + Vector256<double>.Count <= rowCount; i += Vector256<double>.Count)
        {
            var some = Vector256.LoadUnsafe(ref inverseRow[i]);
            squares += some * some;
        }

        var length = squares[0] + squares[1] + squares[2] + squares[3];
        for (; i < rowCount; i++)
        {
            length += inverseRow[i] * inverseRow[i];
        }

        return Math.Max(length, LeastWeight);
    }

    private bool Pivot(int place)
    {
        var (leaving, left) = (places[place], basics[place]);
        var (sign, target) = leaving.Value > leaving.Upper ? (1.0, leaving.Upper) : (-1.0, leaving.Lower);
        var weight = InvertRow(place);
        var (rising, count) = ListCandidates(sign, left);
        var (passed, chosen, slope) = ChooseEntering(rising, Math.Abs(leaving.Value - target));
        ray = (chosen < 0 ? place : -1, sign, passed == 0 ? 0 : candidates[passed - 1].Ratio, slope);
        if (chosen < 0)
        {
            Array.Clear(lanes, 0, rowCount);
            return false;
        }

        var (entering, step, pin) = (candidates[chosen].Variable, Math.Max(0, candidates[chosen].Ratio), reduced[left]);
        if (entering == left)
        {
            MoveMultipliers(step, passed, count, slope);
            Unpin(place, anyFlipped: passed > 0);
            return true;
        }

        AddToLane(entering, EnteringLane, 1);
        foreach (var flip in candidates.AsSpan(0, passed))
        {
            AddToLane(flip.Variable, FlipLane, sides[flip.Variable] * (upper[flip.Variable] - lower[flip.Variable]));
        }

        factors.Solve(lanes);
        var pivot = lanes[place][EnteringLane];
        if (Math.Abs((pivot * sign * sides[entering]) - candidates[chosen].Rate) > 1e-6 * candidates[chosen].Rate)
        {
            Array.Clear(lanes, 0, rowCount);
            return false;
        }

        MoveMultipliers(step, passed, count, slope);
        var change = (leaving.Value - lanes[place][FlipLane] - target) / pivot;
        MoveValues(place, change, pivot, weight);
        places[place] = new Place(BoundValue(entering) + change, lower[entering], upper[entering], Math.Max(LeastWeight, weight / (pivot * pivot)));
        (basics[place], reduced[entering], reduced[left]) = (entering, 0, pin - (sign * step));
        SetStatus(entering, Status.Basic);
        SetStatus(left, sign > 0 && pin == 0 ? Status.AtUpper : Status.AtLower);
        Pivots++;
        return true;
    }

    private void Unpin(int place, bool anyFlipped)
    {
        (reduced[basics[place]], places[place].Upper) = (0, upper[basics[place]]);
        Array.Clear(lanes, 0, rowCount);
        if (anyFlipped)
        {
            ComputeValues();
        }
    }

    /// <summary>Lists the variables whose reduced costs the step changes. Those that it drives towards 0 come first.</summary>
    private unsafe (int Rising, int Count) ListCandidates(double sign, int leaving)
    {
        var (rising, count, steps, isDiffered) = (0, 0, 0, rowWork < 0);
        fixed (double* row = pivotRow)
        {
            for (var place = 0; place < rowCount; place++)
            {
                if (Math.Abs(inverseRow[place]) > Negligible)
                {
                    var (i, value) = (factors.RowAt[place], inverseRow[place]);
                    (rowWeights[i], steps) = isDiffered ? (value, steps) : (0, steps + byRow.Subtract(i, -value, row));
                    (row[columnCount + i], lanes[place]) = (value, Vector256<double>.Zero.WithElement(WeightLane, value));
                }
            }

            steps += isDiffered ? differences.Combine(rowWeights, row) : 0;
            for (var first = 0; first < VariableCount; first += Vector256<double>.Count)
            {
                var large = Vector256.GreaterThan(Vector256.Abs(Vector256.Load(row + first)), Vector256.Create(Negligible));
                for (var bits = large.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
                {
                    var j = first + (int)uint.TrailingZeroCount(bits);
                    candidates[count] = new Candidate(j, sign * sides[j] * row[j], reduced[j] * sides[j]);
                    count += sides[j] != 0 ? 1 : 0;
                }

                Vector256<double>.Zero.Store(row + first);
            }
        }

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

        // Differences pay once long rows have taken several times the work of finding them.
        rowWork += isDiffered ? 0 : Math.Max(0, steps - VariableCount);
        if (rowWork > WorkPerDifference * byRow.Size)
        {
            (work, rowWork) = (work + differences.Find(byRow, byColumn), -1);
        }

        work += steps + rowCount + (VariableCount / 4) + (4 * count);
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

    private void MoveMultipliers(double step, int passed, int count, double slope)
    {
        rise += step * slope;
        foreach (ref var candidate in candidates.AsSpan(0, count))
        {
            reduced[candidate.Variable] = (candidate.Gap - (step * candidate.Rate)) * sides[candidate.Variable];
        }

        foreach (var (variable, _, gap) in candidates.AsSpan(0, passed))
        {
            rise += gap * (upper[variable] - lower[variable]);
            SetStatus(variable, sides[variable] > 0 ? Status.AtUpper : Status.AtLower);
        }
    }

    private void MoveValues(int pivotPlace, double change, double pivot, double weight)
    {
        var (inverse, tiny) = (1 / pivot, Vector256.Create(Negligible, double.MaxValue, Negligible, double.MaxValue));
        var all = places.AsSpan(0, rowCount);
        lanes[pivotPlace] = Vector256<double>.Zero;
        for (var place = 0; place < all.Length; place++)
        {
            var solved = Scratch.At(lanes, place);
            Scratch.At(lanes, place) = Vector256<double>.Zero;
            if (Vector256.GreaterThanAny(Vector256.Abs(solved), tiny))
            {
                ref var basic = ref all[place];
                var entry = solved[EnteringLane];
                basic.Value -= solved[FlipLane] + (change * entry);
                if (Math.Abs(entry) > Negligible)
                {
                    var ratio = entry * inverse;
                    var updated = double.MaxNative(LeastWeight, basic.Weight + (ratio * ((ratio * weight) - (2 * solved[WeightLane]))));
                    basic.Weight = basic.Weight == 0 ? 0 : updated;
                    factors.AddToExchange(place, entry);
                }
            }
        }

        factors.EndExchange(pivotPlace, pivot);
        work += rowCount;
    }

    private void AddToLane(int variable, int lane, double factor)
    {
        var unit = Vector256<double>.Zero.WithElement(lane, factor);
        if (variable >= columnCount)
        {
            lanes[factors.PlaceOfRow[variable - columnCount]] += unit;
            return;
        }

        var indexes = byColumn.Indexes(variable);
        var values = byColumn.Values(variable);
        for (var i = 0; i < indexes.Length; i++)
        {
            lanes[factors.PlaceOfRow[indexes[i]]] += unit * values[i];
        }
    }

    /// <summary>A variable whose reduced cost lies a gap from changing sign, and closes it at a rate.</summary>
    private readonly record struct Candidate(int Variable, double Rate, double Gap)
    {
        public double Ratio => Gap / Rate;
    }
}
