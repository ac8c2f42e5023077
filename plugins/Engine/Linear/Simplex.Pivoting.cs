using System.Runtime.Intrinsics;

namespace Workbench.Engine.Linear;

// One pivot: choose the variable that leaves, then the one that enters, and exchange them.
internal sealed partial class Simplex
{
    private const double Negligible = 1e-11;
    private const double LeastWeight = 1e-4;
    private const int Width = BlockVector<double>.Width;

    // The three vectors that a pivot solves for share one pass over the factors.
    private const int EnteringLane = 0;
    private const int WeightLane = 1;
    private const int FlipLane = 2;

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
                Interlude?.Invoke();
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
        var (best, chosen, all) = (0.0, -1, places.Items);
        for (var first = places.From(0); first < rowCount; first = places.From(first + Width), work += Width)
        {
            var any = false;
            for (int place = first, end = places.End(first); place < end; place++)
            {
                ref var basic = ref all[place];
                var excess = double.MaxNative(basic.Lower - basic.Value, basic.Value - basic.Upper);
                any |= excess > PrimalTolerance;
                if (excess > PrimalTolerance && excess * excess > best * basic.Weight)
                {
                    basic.Weight = basic.Weight == 0 ? InvertRow(place) : basic.Weight;
                    (best, chosen) = excess * excess > best * basic.Weight ? (excess * excess / basic.Weight, place) : (best, chosen);
                }
            }

            places.Marks[first / Width] = (byte)(any ? 1 : 0);
        }

        return chosen;
    }

    /// <summary>Finds one row of the basis's inverse, and returns its squared length.</summary>
    private double InvertRow(int place)
    {
        inverseRow.Clear();
        inverseRow[place] = 1;
        factors.SolveTransposed(inverseRow);
        var (squares, row) = (Vector256<double>.Zero, inverseRow.Items);
        row[rowCount] = 0;
        for (var first = inverseRow.From(0); first < rowCount; first = inverseRow.From(first + Width))
        {
            var (low, high) = (Vector256.LoadUnsafe(ref row[first]), Vector256.LoadUnsafe(ref row[first + (Width / 2)]));
            squares += (low * low) + (high * high);
        }

        return Math.Max(squares[0] + squares[1] + squares[2] + squares[3], LeastWeight);
    }

    private bool Pivot(int place)
    {
        var (leaving, left) = (places[place], basics[place]);
        var (sign, target) = leaving.Value > leaving.Upper ? (1.0, leaving.Upper) : (-1.0, leaving.Lower);
        var weight = InvertRow(place);
        FindPivotRow();
        var (rising, count) = ListCandidates(sign, left);
        var (passed, chosen, slope) = ChooseEntering(rising, Math.Abs(leaving.Value - target));
        ray = (chosen < 0 ? place : -1, sign, passed == 0 ? 0 : candidates[passed - 1].Ratio, slope);
        if (chosen < 0)
        {
            lanes.Clear();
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
            lanes.Clear();
            return false;
        }

        MoveMultipliers(step, passed, count, slope);
        var change = (leaving.Value - lanes[place][FlipLane] - target) / pivot;
        MoveValues(place, change, pivot, weight);
        places[place] =
            new Place(BoundValue(entering) + change, lower[entering], upper[entering], Math.Max(LeastWeight, weight / (pivot * pivot)));
        (basics[place], reduced[entering], reduced[left]) = (entering, 0, pin - (sign * step));
        SetStatus(entering, Status.Basic);
        SetStatus(left, sign > 0 && pin == 0 ? Status.AtUpper : Status.AtLower);
        Pivots++;
        return true;
    }

    private void Unpin(int place, bool anyFlipped)
    {
        (reduced[basics[place]], places[place].Upper) = (0, upper[basics[place]]);
        lanes.Clear();
        if (anyFlipped)
        {
            ComputeValues();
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
        var (all, solved) = (places.Items, lanes.Items);
        solved[pivotPlace] = Vector256<double>.Zero;
        for (var first = lanes.From(0); first < rowCount; first = lanes.From(first + Width), work += Width)
        {
            places.Marks[first / Width] = 1;
            for (int place = first, end = lanes.End(first); place < end; place++)
            {
                if (Vector256.GreaterThanAny(Vector256.Abs(solved[place]), tiny))
                {
                    ref var basic = ref all[place];
                    var (entry, ratio) = (solved[place][EnteringLane], solved[place][EnteringLane] * inverse);
                    var updated = basic.Weight + (ratio * ((ratio * weight) - (2 * solved[place][WeightLane])));
                    basic.Value -= solved[place][FlipLane] + (change * entry);
                    basic.Weight = basic.Weight == 0 ? 0 : double.MaxNative(LeastWeight, updated);
                    if (Math.Abs(entry) > Negligible)
                    {
                        factors.AddToExchange(place, entry);
                    }
                }
            }
        }

        lanes.Clear();
        factors.EndExchange(pivotPlace, pivot);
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
}
